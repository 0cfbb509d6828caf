"""The program that `workbooks` runs: a workbook on standard input, its sheets on standard output.

It imports nothing of the project's, so that it starts in a few milliseconds.
"""

import io
import pickle
import re
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from typing import Any, NamedTuple
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MOST_MEMORY = 2 * 1024**3
_LEAST_MEMORY = 128 * 1024**2
_BYTES_A_CELL = 120
_LAST_COLUMN = 16_384
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ODS_KIND = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_XLSX_ERROR = re.compile(rb'<(?:\w+:)?c\s([^<>]*\bt="e"[^<>]*)>')
_XLSX_VALUE = re.compile(rb"<(?:\w+:)?v>(#[^<]*)<")


class Mark(NamedTuple):
    """What calamine leaves out: it reads #N/A as empty, and knows no merged cells in ods."""

    row: int
    column: int
    height: int = 1
    error: str = ""


class TooManySheets(Exception):
    pass


def unpack(
    data: bytes, max_rows: int, max_cells: int, max_sheets: int = sys.maxsize
) -> tuple[int, int, list[Any]]:
    """The count of rows and of cells, and the sheets. It stops as soon as a count is too high."""
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    if len(workbook.sheets_metadata) > max_sheets:
        raise TooManySheets
    marks = _marks(data)
    sheets = []
    rows = cells = filled_down = 0
    hidden = {each.name for each in workbook.sheets_metadata if each.visible != SheetVisibleEnum.Visible}
    for title in (each.name for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet):
        sheet = workbook.get_sheet_by_name(title)
        height, width = (sheet.end[0] + 1, sheet.end[1] + 1) if sheet.end else (0, 0)
        merged = [Mark(top, left, end[0] - top + 1) for (top, left), end in sheet.merged_cell_ranges or ()]
        inside = [mark for mark in marks[title] + merged if mark.row < height and mark.column < width]
        cells += height * width
        # Merged ranges that overlap would be filled again and again.
        filled_down += sum(max(0, min(mark.height, height - mark.row)) for mark in inside)
        if max(cells, filled_down) > max_cells:
            return rows, max(cells, filled_down), []
        grid: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        _share_equal_cells(grid)
        filled = _marked_rows(grid, inside)
        rows += len(filled)
        if rows > max_rows:
            return rows, cells, []
        sheets.append((title, title in hidden, filled))
    return rows, cells, sheets


def _share_equal_cells(grid: list[list[Any]]) -> None:
    """Each is then sent, and held, once. Not numbers, since 1.0 equals True."""
    seen: dict[Any, Any] = {}
    for row in grid:
        row[:] = [seen.setdefault(cell, cell) if type(cell) in (str, date) else cell for cell in row]


def _marked_rows(grid: list[list[Any]], marks: list[Mark]) -> list[tuple[int, list[Any]]]:
    marks = [mark for mark in marks if mark.row < len(grid) and mark.column < len(grid[mark.row])]
    for mark in marks:
        if mark.error:
            grid[mark.row][mark.column] = mark.error
    # Found before filling down, so that a spare row beside a merged station stays empty.
    filled = [(number, row) for number, row in enumerate(grid, 1) if any(str(cell).strip() for cell in row)]
    for mark in marks:
        for row in grid[mark.row + 1 : mark.row + mark.height]:
            row[mark.column] = grid[mark.row][mark.column]
    return filled


def _marks(data: bytes) -> defaultdict[str, list[Mark]]:
    marks = defaultdict(list)
    if data.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for member, find in (("xl/workbook.xml", _xlsx_marks), ("content.xml", _ods_marks)):
                for title, mark in find(archive) if member in archive.namelist() else ():
                    marks[title].append(mark)
    else:
        for title, mark in _xls_marks(data):
            marks[title].append(mark)
    return marks


def _xls_marks(data: bytes) -> Iterator[tuple[str, Mark]]:
    import xlrd

    # Its warnings would otherwise be mixed into the sheets on standard output.
    book = xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), ignore_workbook_corruption=True, ragged_rows=True
    )
    for sheet in book.sheets():
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind == xlrd.XL_CELL_ERROR:
                    error = xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#VALUE!")
                    yield sheet.name, Mark(row, column, error=error)


def _xlsx_marks(archive: zipfile.ZipFile) -> Iterator[tuple[str, Mark]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
        xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}") if target else b""
        for cell in _XLSX_ERROR.finditer(xml) if b't="e"' in xml else ():
            if place := re.search(rb'\br="([A-Z]+)(\d+)"', cell[1]):
                column = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(place[1])))
                value = _XLSX_VALUE.search(xml, cell.end(), cell.end() + 2000)
                error = value[1].decode() if value else "#VALUE!"
                yield sheet.get("name", ""), Mark(int(place[2]) - 1, column - 1, error=error)


def _ods_marks(archive: zipfile.ZipFile) -> Iterator[tuple[str, Mark]]:
    title, row = "", 0
    for event, element in ElementTree.iterparse(archive.open("content.xml"), ("start", "end")):
        if event == "start" and element.tag == f"{_TABLE}table":
            title, row = element.get(f"{_TABLE}name", ""), 0
        elif event == "end" and element.tag == f"{_TABLE}table-row":
            column, repeats = 0, _span(element, "rows-repeated")
            for cell in element:
                height, width = _span(cell, "rows-spanned"), _span(cell, "columns-repeated")
                error = "".join(cell.itertext()) if cell.get(_ODS_KIND) == "error" else ""
                if error or height > 1:
                    for each in range(column, min(column + width, _LAST_COLUMN)):
                        yield title, Mark(row, each, max(height, repeats), error)
                column += width
            row += repeats
            element.clear()


def _span(element: ElementTree.Element, name: str) -> int:
    return int(element.get(f"{_TABLE}number-{name}", 1))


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
