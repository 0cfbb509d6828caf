"""Bringing a register in from paper or Excel, and writing it out again."""

from django.utils.translation import gettext_lazy as _

from competency.certificates.importing.columns import PAPER_COLUMNS
from competency.certificates.importing.further import GUESTS, SENDERS, SIGNERS
from competency.certificates.importing.planning import plan_register
from competency.certificates.importing.table import read_register
from core.imports.importer import Importer, register

REGISTER = register(
    Importer(
        name="register",
        title=_("Competency register"),
        help=_(
            "Staff and their certificates: one row for each certificate, or for each extension of it. "
            "A principal signs for certificates. An administrator can load a file of staff alone. "
            "A TI can load its columns of medicals, assurances and other qualifications."
        ),
        roles=SENDERS,
        signers=SIGNERS,
        guests=GUESTS,
        plan=plan_register,
        columns=PAPER_COLUMNS,
        parse=read_register,
    )
)
