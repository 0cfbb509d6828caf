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
            "One row for each certificate or extension, with any medical and other dates beside it. "
            "Each officer loads the columns that they may sign for."
        ),
        roles=SENDERS,
        signers=SIGNERS,
        guests=GUESTS,
        plan=plan_register,
        columns=PAPER_COLUMNS,
        parse=read_register,
    )
)
