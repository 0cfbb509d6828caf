"""The cells of a medical that take more than one look."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from competency.medicals.importing.spellings import Words, spectacles_in, words_in
from competency.medicals.rules import MedicalClass
from core.dates import show_day, today
from core.sheets import Row, RowError
from core.sheets.cells import quoted
from core.text import latin_digits

_SHORT_YEAR = re.compile(r"(\d\d?\D+(?:\d\d?\D+)?)(\d\d)")


def words_of(row: Row) -> Words:
    """The three cells together. Each must say its own part, and none may contradict another."""
    said: dict[str, object] = {}
    for key in Words._fields:
        if not (text := row.text(key)):
            continue
        words = spectacles_in(text) if key == "spectacles" else words_in(text)
        if words is None or getattr(words, key) is None:
            raise row.error(key, _not_understood(key) % {"value": quoted(text)})
        for part, value in words._asdict().items():
            if value is not None and said.setdefault(part, value) != value:
                message = _("“%(value)s” disagrees with another cell of this row. Correct one of the two.")
                raise row.error(key, message % {"value": quoted(text)})
    return Words(**said)  # type: ignore[arg-type]


def birth_among(row: Row, rows: Sequence[Row]) -> date | None:
    """The row's own, or else that in another of the person's rows."""
    days = {}
    for other in rows:
        with suppress(RowError):
            days[_birth_in(other)] = other.number
    days.pop(None, None)
    ours = _birth_in(row) or next(iter(days), None)
    if rival := next((day for day in days if day != ours), None):
        message = _("Row %(row)s gives this person another date of birth, %(day)s. Correct one of the two.")
        raise row.error("born_on", message % {"row": days[rival], "day": show_day(rival)})
    return ours


def _birth_in(row: Row) -> date | None:
    """Elsewhere a year of two digits is 20xx, but nobody at work was born in 2075."""
    short = _SHORT_YEAR.fullmatch(latin_digits(row.text("born_on")))
    if short and 2000 + int(short[2]) > today().year:
        cells = list(row.cells)
        cells[row.layout.positions["born_on"]] = f"{short[1]}19{short[2]}"
        row = replace(row, cells=cells)
    return row.date("born_on")


def _not_understood(key: str) -> str:
    if key == "result":
        return _("“%(value)s” is not a result. Write Fit or Unfit.")
    if key == "spectacles":
        return _("“%(value)s” does not say whether spectacles are needed. Write Yes or No.")
    message = _("“%(value)s” is not a medical class. Write one of: %(classes)s.")
    return message.replace("%(classes)s", ", ".join(MedicalClass.values))
