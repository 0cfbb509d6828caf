"""One row of a table, and what can be wrong with it."""

import datetime as dt
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from django_stubs_ext import StrOrPromise

from core.sheets.cells import Cell, CellError, as_moment, as_text, as_time
from core.sheets.damage import check_digits, check_name, check_whole
from core.sheets.date_order import DateOrder

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Problem:
    row: int | None
    column: str | None
    message: str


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


@dataclass(slots=True)
class Row:
    """A column that the file lacks reads as empty."""

    number: int
    cells: Sequence[Cell]
    layout: Layout

    def raw(self, key: str) -> Cell:
        return self._read(key, lambda cell: cell)

    def text(self, key: str) -> str:
        return self._read(key, _whole_text)

    def name(self, key: str) -> str:
        return self._read(key, _whole_name)

    def date(self, key: str) -> dt.date | None:
        moment = self.moment(key)
        return moment.date() if moment else None

    def time(self, key: str) -> dt.time | None:
        return self._read(key, as_time)

    def moment(self, key: str) -> dt.datetime | None:
        def in_sure_order(cell: Cell) -> dt.datetime | None:
            self.layout.date_order.check(key, cell)
            return as_moment(cell)

        return self._read(key, in_sure_order)

    def error(self, key: str | None, message: StrOrPromise) -> RowError:
        return RowError(self.layout.headings.get(key, key) if key else None, message)

    def _read(self, key: str, parse: Callable[[Cell], T]) -> T:
        position = self.layout.positions.get(key)
        cell = None if position is None else self.cells[position]
        try:
            check_whole(cell)
            return parse(cell)
        except CellError as error:
            raise self.error(key, str(error)) from None


def _whole_text(cell: Cell) -> str:
    text = as_text(cell)
    check_digits(text)
    return text


def _whole_name(cell: Cell) -> str:
    text = _whole_text(cell)
    check_name(text)
    return text
