"""Any spreadsheet file as plain rows of cells. The content decides the format, not the name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from core.sheets import limits
from core.sheets.cells import Cell
from core.sheets.decoding import decode, guessed_word
from core.sheets.delimited import read_delimited
from core.sheets.web_pages import is_web_page, read_web_page
from core.sheets.workbooks import is_workbook, read_workbook

Line: TypeAlias = tuple[int, Sequence[Cell]]


@dataclass(frozen=True)
class Grid:
    """One worksheet. Each row is its number and its cells; empty rows are left out."""

    title: str
    rows: Sequence[Line]
    delimited: bool = False
    hidden: bool = False
    # A word whose letters rest on taking the file for Western European text.
    guessed: str = ""


def read_grids(
    data: bytes, name: str, *, is_heading: Callable[[str], bool] | None = None, max_bytes: int | None = None
) -> list[Grid]:
    """`is_heading`, where the caller knows what to expect, settles a CSV file's delimiter."""
    if len(data) > (max_bytes or limits.MAX_BYTES):
        raise limits.too_big(name, max_bytes)
    if is_workbook(data):
        return [Grid(title, rows, hidden=hidden) for title, hidden, rows in read_workbook(data, name)]
    text, guessed = decode(data), guessed_word(data)
    if is_web_page(text):
        return [Grid(name, read_web_page(text, name), guessed=guessed)]
    return [Grid(name, list(read_delimited(text, name, is_heading)), delimited=True, guessed=guessed)]
