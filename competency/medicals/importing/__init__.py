"""Medicals from a spreadsheet, and to one."""

from django.utils.translation import gettext_lazy as _

from competency.medicals.importing.reader import MedicalReader
from competency.medicals.models import RESULT_READERS
from core.imports.records.files import register_records

MEDICALS = register_records(
    MedicalReader,
    advice=_("One row for each examination. A fit one needs its next due date, or the date of birth."),
    readers=RESULT_READERS,
)
