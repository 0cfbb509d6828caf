"""One reader and one writer for every spreadsheet, in the forms that offices really save."""

from core.sheets.cells import Cell, CellError, as_date, as_moment, as_text, as_time
from core.sheets.decoding import decode
from core.sheets.grids import Grid, read_grids
from core.sheets.headers import Column, UnmatchedColumns
from core.sheets.rows import Problem, Row, RowError
from core.sheets.tables import Table, read_table
from core.sheets.writing import sheet_response, write_sheet

__all__ = [
    "Cell",
    "CellError",
    "Column",
    "Grid",
    "Problem",
    "Row",
    "RowError",
    "Table",
    "UnmatchedColumns",
    "as_date",
    "as_moment",
    "as_text",
    "as_time",
    "decode",
    "read_grids",
    "read_table",
    "sheet_response",
    "write_sheet",
]
