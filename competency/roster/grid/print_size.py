"""Fitting a grid on one sheet."""

from competency.roster.grid.layout import Cell, Grid
from core.staff.models import Place

_LINES_ON_A_SHEET = {"large": 28, "medium": 38, "small": 52}


def print_size(grid: Grid) -> str:
    """The largest of the stylesheet's sizes at which the grid fits one sheet."""
    lines = sum(max(2, *(_lines(cell, grid.station) for cell in row.cells)) for row in grid.rows)
    lines += sum(max(2, *map(len, row.cells)) for row in grid.empty_rows)
    return next((size for size, most in _LINES_ON_A_SHEET.items() if lines <= most), "tiny")


def _lines(cell: Cell, station: Place) -> int:
    """Hours take two lines; the kind of duty, and another station's code, one more each."""
    lines = 0
    for duty in cell.duties:
        lines += (1 if duty.code else 2 + (not duty.cadre)) + (duty.station_id != station.pk)
    return lines
