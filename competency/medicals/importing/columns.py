"""The columns of a sheet of medicals, under the names that offices give them."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from core.imports.lookups import column
from core.imports.records.reader import Claim
from core.sheets import Table
from core.sheets.spare_columns import holds_dates, spare_columns
from core.text import match_key

_IT = "Medical|PME|MedicalExam|MedicalExamination|PeriodicalMedical"
_IT_HI = "चिकित्सा|मेडिकल|पीएमई|चिकित्सापरीक्षा|चिकित्साजांच|चिकित्साजाँच|चिकित्सापरीक्षण"
_DATE_HI = "तिथि|दिनांक|तारीख"
# For each column: its heading, the names that say that they are the medical's, and those that do not.
_NAMES = {
    "examined_on": (
        _("Examined On"),
        f"Last| {_IT} Date|Dt|On|Done|DoneOn|DoneDate|Attended|AttendedOn|ExaminedOn, Last {_IT}, "
        f"Date|Dt of Last| {_IT}, पिछली|पिछला|पिछले|अंतिम| {_IT_HI} की| {_DATE_HI}, पिछली|पिछला|अंतिम {_IT_HI}",
        f"Examined On|, Last Examined On|, Exam|Examination Date|Dt, Date|Dt of Exam|Examination, Date, "
        f"Done On, परीक्षा|परीक्षण|जांच|जाँच| की| {_DATE_HI}",
    ),
    "result": (
        _("Result"),
        f"{_IT} Result|Status|Outcome|Fitness, Result of {_IT}, Fit or| Unfit, Fitness, {_IT_HI} का| परिणाम",
        "Result, Result Fit or| Unfit, Outcome, Status, परिणाम, नतीजा",
    ),
    "medical_class": (
        _("Class"),
        f"{_IT}|Vision Class|Category|Cat|Classification|Standard, {_IT_HI} श्रेणी|वर्ग|कोटि",
        "Class, Category, Cat, Classification, Fit In, श्रेणी, वर्ग, कोटि",
    ),
    "next_due": (
        _("Next Due"),
        f"Next| {_IT} Next| Due On|Date|, Next {_IT} Date|, {_IT} Valid Upto|Till, Due Date of Next| {_IT}, "
        f"अगली| {_IT_HI} की| देय|नियत {_DATE_HI}|, अगली|अगला|अगले {_IT_HI} की| {_DATE_HI}|",
        "Next Due, Next| Due Date|Dt|On|, Valid|Fit Upto|Till|Until|To, Validity, Date of Next Due, "
        f"अगली| देय|नियत {_DATE_HI}, अगली {_DATE_HI}, वैध|मान्य तक, वैधता {_DATE_HI}|",
    ),
    "born_on": (_("Date of Birth"), f"Date|Dt of Birth, DOB, Birth Date, Born On|, जन्म की| {_DATE_HI}", ""),
    "spectacles": (
        _("Spectacles"),
        "With|Wears| Spectacles|Glasses|Specs Required|Needed|Worn|YN|YesNo|, With or| Without Glasses, "
        "चश्मा आवश्यक|, ऐनक",
        "",
    ),
}
COLUMNS = tuple(
    column(key, heading, bare, own, required=key in ("examined_on", "result"))
    for key, (heading, own, bare) in _NAMES.items()
)
_OWN = tuple(column(key, "", own) for key, (_heading, own, _bare) in _NAMES.items())
# In a list of staff these mean something else.
_OF_STAFF = ("status", "category", "cat")


def claim_in(table: Table) -> Claim:
    """In a wider sheet, a bare "Result" or "Next Due" is the medical's only among its other columns."""
    found: dict[str, int] = {}
    for position, key in spare_columns(table, _OWN):
        found.setdefault(key, position)
    own = table.rows[0].layout.positions if table.rows else {}
    if "medical_due_on" in own:
        found.setdefault("next_due", own["medical_due_on"])
    bare = _bare_in(table)
    if "examined_on" not in found and "result" in found and bare.get(found["result"] - 1) == "examined_on":
        found["examined_on"] = found["result"] - 1
    if "examined_on" not in found:
        found |= _named_in_full(table, bare)
    if "examined_on" not in found or not holds_dates(table, found["examined_on"]):
        return {}
    position = found["examined_on"]
    while position in found.values() or (position in bare and bare[position] not in found):
        found.setdefault(bare.get(position, "next_due"), position)
        position += 1
    return found


def _bare_in(table: Table) -> dict[int, str]:
    """Matching the register's columns by hand passes over "Next Due", but the doctor's date must prevail."""
    matched = replace(table, matching={heading: key for heading, key in table.matching.items() if key})
    due = {at: key for at, key in spare_columns(matched, COLUMNS) if key == "next_due"}
    found = due | dict(spare_columns(table, COLUMNS))
    return {at: key for at, key in found.items() if match_key(str(table.header_cells[at])) not in _OF_STAFF}


def _named_in_full(table: Table, bare: dict[int, str]) -> Claim:
    """The template's own "Examined On" and "Result", unless the results are a refresher's Pass and Fail."""
    for position, key in bare.items():
        if key == "examined_on" and bare.get(position + 1) == "result":
            words = {str(row.cells[position + 1]).casefold() for row in table.rows}
            if any(fit in word for word in words for fit in ("fit", "फिट", "फ़िट")):
                return {key: position}
    return {}
