"""Sheets that open rightly in Excel, and that the reader reads back unchanged."""

import csv
import io
import math
import re
from collections.abc import Iterable
from datetime import date, datetime, time
from decimal import Decimal
from pathlib import PurePath
from typing import Any, TypeAlias

import xlsxwriter
from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from core.dates import INDIA, show_day
from core.errors import Refusal
from core.sheets.formulas import guard

Rows: TypeAlias = Iterable[Iterable[object]]

_CONTENT_TYPES = {
    ".csv": "text/csv; charset=utf-8",
    ".tsv": "text/tab-separated-values; charset=utf-8",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_EXCEL_ROWS = 1_048_576


def write_sheet(headings: Iterable[object], rows: Rows, *, ending: str, title: str = "") -> bytes:
    """`title` names the worksheet of an xlsx file."""
    ending = ending.lower()
    if ending not in _CONTENT_TYPES:
        message = _("A sheet cannot be saved as “%(ending)s”. End the file's name with .xlsx, .csv or .tsv.")
        raise Refusal("unknown_ending", message % {"ending": ending})
    if ending == ".xlsx":
        return _workbook([str(heading) for heading in headings], rows, title)
    return _delimited(headings, rows, "," if ending == ".csv" else "\t")


def sheet_response(filename: str, headings: Iterable[object], rows: Rows) -> HttpResponse:
    path = PurePath(filename)
    content = write_sheet(headings, rows, ending=path.suffix, title=path.stem)
    response = HttpResponse(content, content_type=_CONTENT_TYPES[path.suffix.lower()])
    response["Content-Disposition"] = content_disposition_header(True, filename) or "attachment"
    return response


def _delimited(headings: Iterable[object], rows: Rows, delimiter: str) -> bytes:
    buffer = io.BytesIO()
    # Without the byte-order mark, Excel garbles Hindi.
    with io.TextIOWrapper(buffer, encoding="utf-8-sig", errors="replace", newline="") as stream:
        writer = csv.writer(stream, delimiter=delimiter)
        writer.writerow(map(_guarded, headings))
        writer.writerows(map(_guarded, row) for row in rows)
        stream.flush()
        return buffer.getvalue()


def _workbook(headings: list[str], rows: Rows, title: str) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"constant_memory": True}) as workbook:
        sheet = workbook.add_worksheet(re.sub(r"[\[\]:*?/\\'\s]+", " ", str(title))[:31].strip() or None)
        day_format = workbook.add_format({"num_format": r"dd\.mm\.yyyy", "align": "left"})
        # Text format keeps the zeros of an ID that someone types over.
        text_format = workbook.add_format({"num_format": "@"})
        bold = workbook.add_format({"bold": True, "bottom": 1})
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        for column, heading in enumerate(headings):
            sheet.set_column(column, column, min(max(len(heading) + 4, 16), 50))
            _write_text(sheet, 0, column, heading, bold)
        number = 0
        for number, row in enumerate(rows, 1):
            if number >= _EXCEL_ROWS:
                raise Refusal(
                    "too_many_rows", _("There are more rows than Excel can hold. Save them as .csv.")
                )
            for column, value in enumerate(row):
                if _is_number(value):
                    sheet.write_number(number, column, value)
                elif isinstance(value, date) and not isinstance(value, datetime):
                    sheet.write_datetime(number, column, value, day_format)
                elif text := _text(value):
                    # Excel shows a long cell in Text format as ####.
                    _write_text(sheet, number, column, text, text_format if len(text) < 256 else None)
        if not number:
            # A sheet of headings alone is for typing in, and Excel must leave IDs and dates as typed.
            sheet.set_column(0, len(headings) - 1, 22, text_format)
    return buffer.getvalue()


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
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
