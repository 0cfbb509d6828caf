"""One row of a table, and what can be wrong with it."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from django_stubs_ext import StrOrPromise

from core.sheets.cells import Cell, CellError, as_date, as_moment, as_text, as_time
from core.sheets.damage import check_digits, check_name, check_whole
from core.sheets.date_order import DateOrder

T = TypeVar("T")
# Not numbers, since 1, 1.0 and True are one key and read differently.
_REMEMBERED = (str, dt.date)


@dataclass(frozen=True, slots=True)
class Problem:
    row: int | None
    column: str | None
    message: str
    # Only where several sheets are read. The message then names it too.
    sheet: str = ""

    def as_json(self) -> dict[str, Any]:
        return {"row": self.row, "column": self.column, "message": self.message}


class RowError(Exception):
    """Why a row cannot be loaded. `column` is the heading as the file has it."""

    def __init__(self, column: str | None, message: StrOrPromise) -> None:
        super().__init__(column, message)
        self.column = column
        self.message = str(message)

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True, slots=True)
class Layout:
    """Shared by all the rows of a table. A column that the file lacks has a heading but no position."""

    positions: Mapping[str, int]
    headings: Mapping[str, str]
    date_order: DateOrder = field(default_factory=DateOrder)
    # What each way of reading made of each cell, since a long file repeats a few.
    known: defaultdict[object, dict[Cell, Any]] = field(
        default_factory=lambda: defaultdict(dict), compare=False, repr=False
    )


@dataclass(slots=True)
class Row:
    """A column that the file lacks reads as empty."""

    number: int
    cells: Sequence[Cell]
    layout: Layout

    def raw(self, key: str) -> Cell:
        return self._read(key, _as_it_is, None)

    def is_filled(self, key: str) -> bool:
        """Whether or not it can be read."""
        position = self.layout.positions.get(key)
        return position is not None and bool(as_text(self.cells[position]))

    def text(self, key: str) -> str:
        return self._read(key, _whole_text, "")

    def name(self, key: str) -> str:
        return self._read(key, _whole_name, "")

    def date(self, key: str) -> dt.date | None:
        self._check_date_order(key)
        return self._read(key, as_date, None)

    def time(self, key: str) -> dt.time | None:
        return self._read(key, as_time, None)

    def moment(self, key: str) -> dt.datetime | None:
        self._check_date_order(key)
        return self._read(key, as_moment, None)

    def error(self, key: str | None, message: StrOrPromise) -> RowError:
        return RowError(self.layout.headings.get(key, key) if key else None, message)

    def _check_date_order(self, key: str) -> None:
        if self.layout.date_order.doubts(key):
            try:
                self.layout.date_order.check(key, self.raw(key))
            except CellError as error:
                raise self.error(key, str(error)) from None

    def _read(self, key: str, parse: Callable[[Cell], T], lacking: T) -> T:
        position = self.layout.positions.get(key)
        if position is None:
            return lacking
        cell = self.cells[position]
        known: dict[Cell, T] = self.layout.known[parse] if type(cell) in _REMEMBERED else {}
        if cell not in known:
            try:
                check_whole(cell)
                known[cell] = parse(cell)
            except CellError as error:
                raise self.error(key, str(error)) from None
        return known[cell]


def _as_it_is(cell: Cell) -> Cell:
    return cell


def _whole_text(cell: Cell) -> str:
    text = as_text(cell)
    check_digits(text)
    return text


def _whole_name(cell: Cell) -> str:
    text = _whole_text(cell)
    check_name(text)
    return text
