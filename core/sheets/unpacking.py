"""The program that `workbooks` runs: a workbook on standard input, its sheets on standard output.

It imports no package of the project's, so that it starts in a few milliseconds.
"""

import io
import pickle
import sys
from collections import defaultdict
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

if TYPE_CHECKING:
    from core.sheets.appearance import Mark, marks_in
else:
    sys.path.append(str(Path(__file__).parent))
    from appearance import Mark, marks_in

_MOST_MEMORY = 2 * 1024**3
_LEAST_MEMORY = 128 * 1024**2
_BYTES_A_CELL = 120


class TooManySheets(Exception):
    pass


def unpack(
    data: bytes, max_rows: int, max_cells: int, max_sheets: int = sys.maxsize
) -> tuple[int, int, list[Any]]:
    """The count of rows and of cells, and the sheets. It stops as soon as a count is too high."""
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    if len(workbook.sheets_metadata) > max_sheets:
        raise TooManySheets
    marks = marks_in(data)
    sheets = []
    rows = cells = filled_down = 0
    hidden = {each.name for each in workbook.sheets_metadata if each.visible != SheetVisibleEnum.Visible}
    for title in (each.name for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet):
        sheet = workbook.get_sheet_by_name(title)
        height, width = (sheet.end[0] + 1, sheet.end[1] + 1) if sheet.end else (0, 0)
        ranges = sheet.merged_cell_ranges or ()
        merged = [Mark(top, left, end[0] - top + 1, end[1] - left + 1) for (top, left), end in ranges]
        inside = [mark for mark in marks[title] + merged if mark.row < height and mark.column < width]
        cells += height * width
        # Merged ranges that overlap would be filled again and again.
        filled_down += sum(min(mark.height, height - mark.row) * min(mark.width, width) for mark in inside)
        if max(cells, filled_down) > max_cells:
            return rows, max(cells, filled_down), []
        grid: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        _share_equal_cells(grid)
        filled = _marked_rows(grid, inside)
        rows += len(filled)
        if rows > max_rows:
            return rows, cells, []
        sheets.append((title, title in hidden, filled, _spans(inside, height)))
    return rows, cells, sheets


def _share_equal_cells(grid: list[list[Any]]) -> None:
    """Each is then sent, and held, once. Not numbers, since 1.0 equals True."""
    seen: dict[Any, Any] = {}
    for row in grid:
        row[:] = [seen.setdefault(cell, cell) if type(cell) in (str, date) else cell for cell in row]


def _marked_rows(grid: list[list[Any]], marks: list[Mark]) -> list[tuple[int, list[Any]]]:
    for mark in marks:
        grid[mark.row][mark.column] = mark.seen(grid[mark.row][mark.column])
    # Found before filling down, so that a spare row beside a merged station stays empty.
    filled = [(number, row) for number, row in enumerate(grid, 1) if any(str(cell).strip() for cell in row)]
    for mark in marks:
        for row in grid[mark.row + 1 : mark.row + mark.height]:
            row[mark.column] = grid[mark.row][mark.column]
    return filled


def _spans(marks: list[Mark], height: int) -> dict[int, list[tuple[int, int]]]:
    spans = defaultdict(list)
    for mark in marks:
        for row in range(mark.row, min(mark.row + mark.height, height)) if mark.width > 1 else ():
            spans[row + 1].append((mark.column, mark.width))
    return dict(spans)


def _limit_memory(max_cells: int) -> None:
    """calamine lays out a whole sheet before it can be asked for its size. This makes that fail at once."""
    memory = min(_LEAST_MEMORY + _BYTES_A_CELL * max_cells, _MOST_MEMORY)
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (memory, memory))


if __name__ == "__main__":
    _limit_memory(int(sys.argv[2]))
    pickle.dump(unpack(sys.stdin.buffer.read(), *map(int, sys.argv[1:])), sys.stdout.buffer)
