"""Any spreadsheet file as plain rows of cells. The content decides the format, not the name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from core.sheets import limits
from core.sheets.cells import Cell
from core.sheets.delimited import read_delimited
from core.sheets.workbooks import is_workbook, read_workbook

Line: TypeAlias = tuple[int, Sequence[Cell]]


@dataclass(frozen=True)
class Grid:
    """One worksheet. Each row is its number and its cells; empty rows are left out."""

    title: str
    rows: Sequence[Line]
    delimited: bool = False


def read_grids(data: bytes, name: str, *, is_heading: Callable[[str], bool] | None = None) -> list[Grid]:
    """`is_heading`, where the caller knows what to expect, settles a CSV file's delimiter."""
    if len(data) > limits.MAX_BYTES:
        raise limits.too_big(name)
    if is_workbook(data):
        return [Grid(title, rows) for title, rows in read_workbook(data, name)]
    return [Grid(name, list(read_delimited(data, name, is_heading)), delimited=True)]
