"""Assurances from a spreadsheet, and to one."""

from django.utils.translation import gettext_lazy as _

from competency.assurances.importing.reader import AssuranceReader
from core.imports.records.files import register_records
from core.staff.roles import RECORD_READERS

ASSURANCES = register_records(
    AssuranceReader,
    advice=_("One row for each signature in a station's assurance register."),
    readers=tuple(RECORD_READERS),
)
