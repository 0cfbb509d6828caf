"""Other qualifications from a spreadsheet, and to one."""

from django.utils.translation import gettext_lazy as _

from competency.qualifications.importing.reader import QualificationReader
from core.imports.records.files import register_records
from core.staff.roles import RECORD_READERS, Role

QUALIFICATIONS = register_records(
    QualificationReader,
    advice=_("One row for each qualification that someone holds. A safety officer defines the kinds first."),
    readers=(*RECORD_READERS, Role.PRINCIPAL),
)
