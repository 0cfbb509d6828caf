"""Any spreadsheet file as plain rows of cells. The content decides the format, not the name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from core.sheets import limits
from core.sheets.cells import Cell
from core.sheets.decoding import decode, guessed_word
from core.sheets.delimited import read_delimited
from core.sheets.web_pages import is_web_page, read_web_page
from core.sheets.workbooks import Spans, is_workbook, read_workbook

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
    spans: Spans = field(default_factory=dict)

    def as_seen(self, number: int, cells: Sequence[Cell]) -> Sequence[Cell]:
        """A record, with a cell that is merged across in each of its columns. A title needs it only once."""
        if number not in self.spans:
            return cells
        seen = list(cells)
        for position, width in self.spans[number]:
            seen[position : position + width] = seen[position : position + 1] * len(
                seen[position : position + width]
            )
        return seen


def read_grids(
    data: bytes, name: str, *, is_heading: Callable[[str], bool] | None = None, max_bytes: int | None = None
) -> list[Grid]:
    """`is_heading`, where the caller knows what to expect, settles a CSV file's delimiter."""
    if len(data) > (max_bytes or limits.MAX_BYTES):
        raise limits.too_big(name, max_bytes)
    if is_workbook(data):
        return [
            Grid(title, rows, hidden=hidden, spans=spans)
            for title, hidden, rows, spans in read_workbook(data, name)
        ]
    text, guessed = decode(data), guessed_word(data)
    if is_web_page(text):
        lines, spans = read_web_page(text, name)
        return [Grid(name, lines, guessed=guessed, spans=spans)]
    return [Grid(name, list(read_delimited(text, name, is_heading)), delimited=True, guessed=guessed)]
