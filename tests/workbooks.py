"""Workbooks with formats and merged cells."""

from io import BytesIO
from typing import NamedTuple

from xlsxwriter import Workbook


class Styled(NamedTuple):
    value: object
    style: dict
    width: int = 1


def workbook(**sheets):
    """A sheet whose name begins with "hidden" is hidden."""
    file = BytesIO()
    with Workbook(file) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            if title.startswith("hidden"):
                sheet.hide()
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    value, style, width = cell if isinstance(cell, Styled) else (cell, {}, 1)
                    if width > 1:
                        sheet.merge_range(row, column, row, column + width - 1, value)
                    elif isinstance(value, list):
                        sheet.write_rich_string(row, column, book.add_format(style), *value)
                    elif value is not None:
                        sheet.write(row, column, value, book.add_format(style))
    return file.getvalue()
