"""Whether the other dates in a file cast doubt on one such as 03/04/2024, which reads either way."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date

from django.utils.translation import gettext as _

from core.sheets.cells import Cell, CellError, quoted, written

_FIGURES = re.compile(r"(?:[^\W\d]+\W+)?(\d\d?)(?: ?([^\w\s:]) ?| )(\d\d?)\W{1,3}(?:\d{4}|\d\d)(?!\d)")
# Stands where a separator would, for a real date cell.
_DATE_CELL = "cell"
_SEEN_BEFORE_SURE = 3


@dataclass(frozen=True, slots=True)
class _Sighting:
    row: int
    cell: Cell
    first: int
    second: int
    separator: str

    @property
    def month_first(self) -> bool:
        return 1 <= self.first <= 12 < self.second <= 31

    @property
    def day_first(self) -> bool:
        return 1 <= self.second <= 12 < self.first <= 31

    @property
    def either_way(self) -> bool:
        return self.first != self.second and 1 <= self.first <= 12 and 1 <= self.second <= 12


@dataclass
class DateOrder:
    """For each doubted column and way of writing, the date that raised the doubt."""

    _doubts: dict[str, dict[str, _Sighting]] = field(default_factory=dict)

    def weigh(self, columns: Mapping[str, Iterable[tuple[int, Cell]]]) -> None:
        """Takes each column's cells, with their rows' numbers."""
        seen = {key: _sightings(cells) for key, cells in columns.items()}
        self._doubts = {key: doubts for key, each in seen.items() if (doubts := _own_doubts(each))}
        proofs = [proof for each in self._doubts.values() for proof in each.items()]
        # Whoever wrote one column with the month first wrote the others so, unless they show otherwise.
        for key, sightings in seen.items() if proofs else ():
            cleared = {each.separator for each in sightings if each.day_first}
            borrowed = {separator: proof for separator, proof in proofs if separator not in cleared}
            self._doubts[key] = borrowed | self._doubts.get(key, {})

    def doubts(self, key: str) -> bool:
        return key in self._doubts

    def check(self, key: str, cell: Cell) -> None:
        if key not in self._doubts or not (seen := _sight(0, cell)) or not seen.either_way:
            return
        if not (proof := self._doubts[key].get(seen.separator)):
            return
        if proof.month_first:
            message = _(
                "“%(value)s” may have the month first, as “%(proof)s” in row %(row)s has. "
                "Write every date with the day first, or with the month’s name, as 17-Jul-2026."
            )
        else:
            message = _(
                "The spreadsheet may have swapped the day and month of “%(value)s”: it made dates of only "
                "the days up to 12, and left “%(proof)s” in row %(row)s as text. "
                "Check it against the paper, and write it with the month’s name, as 17-Jul-2026."
            )
        raise CellError(message % {"value": quoted(cell), "proof": quoted(proof.cell), "row": proof.row})


def _own_doubts(sightings: list[_Sighting]) -> dict[str, _Sighting]:
    real = [each for each in sightings if each.separator == _DATE_CELL]
    typed = [each for each in sightings if each.separator != _DATE_CELL]
    proofs = [each for each in typed if each.month_first]
    # A spreadsheet set to the other order converts what it can, wrongly, and leaves the rest as text.
    half_converted = bool(real) and not any(each.day_first for each in real)
    if len(proofs) > 1:
        doubted = [*typed, *(real if half_converted else [])]
        return dict.fromkeys((each.separator for each in doubted), proofs[0])
    if proofs:
        [proof] = proofs
        # One such date among others that are plainly day first is a slip of the pen.
        if any(each.day_first and each.separator == proof.separator for each in typed):
            return {}
        return dict.fromkeys([proof.separator, *([_DATE_CELL] if half_converted else [])], proof)
    left_as_text = bool(typed) and all(each.day_first and each.separator in "/-" for each in typed)
    swapped = half_converted and left_as_text and len(real) >= _SEEN_BEFORE_SURE
    return {_DATE_CELL: typed[0]} if swapped else {}


def _sightings(cells: Iterable[tuple[int, Cell]]) -> list[_Sighting]:
    """One for each different cell, since a long roster repeats a few dates."""
    first_rows: dict[Cell, int] = {}
    for row, cell in cells:
        first_rows.setdefault(cell, row)
    return [seen for cell, row in first_rows.items() if (seen := _sight(row, cell))]


def _sight(row: int, cell: Cell) -> _Sighting | None:
    if isinstance(cell, date):
        return _Sighting(row, cell, cell.day, cell.month, _DATE_CELL)
    if isinstance(cell, str) and (found := _FIGURES.match(written(cell))):
        return _Sighting(row, cell, int(found[1]), int(found[3]), found[2] or " ")
    return None
