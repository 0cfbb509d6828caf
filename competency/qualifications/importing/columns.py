"""The columns of a sheet of qualifications, under the names that offices give them."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from competency.qualifications.models import QualificationKind
from core.imports.lookups import column
from core.imports.records.reader import Claim
from core.sheets import Column, Table
from core.sheets.spare_columns import holds_dates, spare_columns

_DATE_HI = "तिथि|दिनांक|तारीख"
OBTAINED_ON = column(
    "obtained_on",
    _("Obtained On"),
    "Obtained On, Obtained|Issued|Passed|Done|Trained|Completed|Attended On|Date|, Date|Dt, Valid From",
    "Training|Issue Date, Date Obtained, Date of Issue|Training|Passing",
    f"प्राप्ति|प्रशिक्षण|जारी| की| {_DATE_HI}",
    required=True,
)
LAST_DAY = column(
    "last_day",
    _("Valid Upto"),
    "Valid Upto, Valid|Validity| Upto|Till|Until, Valid To, Validity, Expiry Date|, Expires On|",
    f"Date of Expiry, Next| Due Date|On|, वैध|मान्य|वैधता तक, वैधता|समाप्ति|देय|नियत की| {_DATE_HI}, वैधता",
)
COLUMNS = (
    column(
        "kind",
        _("Qualification"),
        "Qualification Name|Kind|Type|, Name of Qualification|Course|Training, Kind, Course, Training",
        "योग्यता, अर्हता, प्रशिक्षण, कोर्स",
        required=True,
    ),
    OBTAINED_ON,
    LAST_DAY,
)


def claims_for(kind: QualificationKind, table: Table) -> Iterator[Claim]:
    """A heading that is the kind's name gives the day obtained, unless it says that it is the last day."""
    names = [name for name in (kind.name, kind.name_hi) if name]
    columns = [_after(names, OBTAINED_ON, ""), _after(names, LAST_DAY)]
    found = {key: at for at, key in spare_columns(table, columns) if holds_dates(table, at)}
    if "obtained_on" in found and (found["obtained_on"] + 1, "last_day") in spare_columns(table, [LAST_DAY]):
        found.setdefault("last_day", found["obtained_on"] + 1)
    if found:
        yield found


def _after(names: list[str], bare: Column, *more: str) -> Column:
    return Column(bare.key, "", tuple(f"{name} {rest}" for name in names for rest in (*more, *bare.aliases)))
