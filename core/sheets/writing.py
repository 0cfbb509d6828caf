"""Sheets that open rightly in Excel, and that the reader reads back unchanged."""

import codecs
import csv
import io
import math
import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from pathlib import PurePath
from tempfile import TemporaryFile
from typing import IO, Any, TypeAlias

import xlsxwriter
from django.http import FileResponse, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from xlsxwriter.utility import xl_col_to_name

from core.dates import INDIA, show_day, show_moment
from core.errors import Refusal
from core.sheets.formulas import guard

Rows: TypeAlias = Iterable[Iterable[object]]

_CONTENT_TYPES = {
    ".csv": "text/csv; charset=utf-8",
    ".tsv": "text/tab-separated-values; charset=utf-8",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_EXCEL_ROWS = 1_048_576
_EXCEL_CELL = 32_767
_WIDEST = 50
_A4 = 9


def write_sheet(headings: Iterable[object], rows: Rows, *, ending: str, title: str = "") -> bytes:
    """`title` names the worksheet of an xlsx file. A moment is written in full, to be read back exactly."""
    buffer = io.BytesIO()
    _write(buffer, headings, rows, ending, title)
    return buffer.getvalue()


def sheet_response(filename: str, headings: Iterable[object], rows: Rows) -> HttpResponse:
    path = PurePath(filename)
    content = write_sheet(headings, rows, ending=path.suffix, title=path.stem)
    response = HttpResponse(content, content_type=_CONTENT_TYPES[path.suffix.lower()])
    response["Content-Disposition"] = content_disposition_header(True, filename) or "attachment"
    return response


def workbook_response(filename: str, sheets: Iterable[tuple[object, Iterable[object], Rows]]) -> HttpResponse:
    """An xlsx file of several worksheets, each given as its title, headings and rows."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"constant_memory": True}) as workbook:
        for title, headings, rows in sheets:
            _worksheet(workbook, [str(heading) for heading in headings], rows, str(title))
    response = HttpResponse(buffer.getvalue(), content_type=_CONTENT_TYPES[".xlsx"])
    response["Content-Disposition"] = content_disposition_header(True, filename) or "attachment"
    return response


def long_sheet_response(filename: str, headings: Iterable[object], rows: Rows) -> FileResponse:
    """For people to read, so a moment is shown day first and to the minute. Memory stays flat."""
    path = PurePath(filename)
    readable = ([_Minute(each) if isinstance(each, datetime) else each for each in row] for row in rows)
    with ExitStack() as on_error:
        stream = on_error.enter_context(TemporaryFile())
        _write(stream, headings, readable, path.suffix, path.stem)
        on_error.pop_all()
    stream.seek(0)
    content_type = _CONTENT_TYPES[path.suffix.lower()]
    return FileResponse(stream, as_attachment=True, filename=filename, content_type=content_type)


@dataclass(frozen=True, slots=True)
class _Minute:
    moment: datetime

    def __str__(self) -> str:
        return show_moment(self.moment)

    @property
    def on_the_clock(self) -> datetime:
        """Excel knows no time zones."""
        return self.moment.astimezone(INDIA).replace(tzinfo=None, second=0, microsecond=0)


def _write(stream: IO[bytes], headings: Iterable[object], rows: Rows, ending: str, title: str) -> None:
    ending = ending.lower()
    if ending not in _CONTENT_TYPES:
        message = _("A sheet cannot be saved as “%(ending)s”. End the file's name with .xlsx, .csv or .tsv.")
        raise Refusal("unknown_ending", message % {"ending": ending})
    if ending == ".xlsx":
        _workbook(stream, [str(heading) for heading in headings], rows, title)
    else:
        _delimited(stream, headings, rows, "," if ending == ".csv" else "\t")


def _delimited(stream: IO[bytes], headings: Iterable[object], rows: Rows, delimiter: str) -> None:
    # Without the byte-order mark, Excel garbles Hindi.
    writer = csv.writer(codecs.getwriter("utf-8-sig")(stream, "replace"), delimiter=delimiter)
    writer.writerow(map(_guarded, headings))
    writer.writerows(map(_guarded, row) for row in rows)


def _workbook(stream: IO[bytes], headings: list[str], rows: Rows, title: str) -> None:
    with xlsxwriter.Workbook(stream, {"constant_memory": True}) as workbook:
        _worksheet(workbook, headings, rows, title)


def _worksheet(workbook: Any, headings: list[str], rows: Rows, title: str) -> None:
    sheet = workbook.add_worksheet(re.sub(r"[\[\]:*?/\\'\s]+", " ", str(title))[:31].strip() or None)
    minute_format = workbook.add_format({"num_format": r"dd\.mm\.yyyy hh:mm", "align": "left"})
    day_format = workbook.add_format({"num_format": r"dd\.mm\.yyyy", "align": "left"})
    # On the right, a number would run into the next column's text, away from its own heading.
    number_format = workbook.add_format({"align": "left"})
    # Text format keeps the zeros of an ID that someone types over.
    text_format = workbook.add_format({"num_format": "@"})
    bold = workbook.add_format({"bold": True, "bottom": 1})
    sheet.freeze_panes(1, 0)
    _set_up_for_print(sheet)
    # A heading shares its cell with the filter's arrow.
    widths = defaultdict(int, enumerate(len(heading) + 2 for heading in headings))
    for column, heading in enumerate(headings):
        _write_text(sheet, 0, column, heading, bold)
    number = 0
    for number, row in enumerate(rows, 1):
        if number >= _EXCEL_ROWS:
            raise Refusal("too_many_rows", _("There are more rows than Excel can hold. Save them as .csv."))
        for column, value in enumerate(row):
            text = _text(value)
            widths[column] = max(widths[column], len(text))
            if _is_number(value):
                sheet.write_number(number, column, value, number_format)
            elif isinstance(value, date) and not isinstance(value, datetime):
                sheet.write_datetime(number, column, value, day_format)
            elif isinstance(value, _Minute):
                sheet.write_datetime(number, column, value.on_the_clock, minute_format)
            elif text:
                # Excel shows a long cell in Text format as ####.
                _write_text(sheet, number, column, text, text_format if len(text) < 256 else None)
    if number:
        sheet.autofilter(0, 0, number, len(headings) - 1)
        for column, width in widths.items():
            sheet.set_column(column, column, min(width + 2, _WIDEST))
    else:
        # A sheet of headings alone is for typing in, and Excel must leave IDs and dates as typed.
        sheet.set_column(0, len(headings) - 1, 22, text_format)


def _set_up_for_print(sheet: Any) -> None:
    """All the columns on one sheet of paper, under their headings."""
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    sheet.set_footer("&L&A&R&P / &N")


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    # XlsxWriter would cut it without a word. Excel counts an emoji as two.
    if len(text) * 2 > _EXCEL_CELL and len(text.encode("utf-16-le", "replace")) > _EXCEL_CELL * 2:
        message = _(
            "Row %(row)s has more than %(limit)s characters in column %(column)s, "
            "which is more than a cell in Excel can hold. Save it as .csv."
        )
        place = {"row": row + 1, "column": xl_col_to_name(column), "limit": f"{_EXCEL_CELL:,}"}
        raise Refusal("cell_too_long", message % place)
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would copy this into the file as XML.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:])
    else:
        sheet.write_string(row, column, text, style)


def _is_number(value: object) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool) and math.isfinite(value)


def _guarded(value: object) -> str:
    return str(value) if _is_number(value) else guard(_text(value))


def _text(value: object) -> str:
    if isinstance(value, datetime):
        return (value.astimezone(INDIA) if value.tzinfo else value.replace(tzinfo=INDIA)).isoformat()
    if isinstance(value, date):
        return show_day(value)
    if isinstance(value, time):
        return value.isoformat("auto" if value.second else "minutes")
    return "" if value is None else str(value)
