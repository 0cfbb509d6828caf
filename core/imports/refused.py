"""A file's refused rows, as a sheet that can be mended and loaded in its turn."""

from collections import defaultdict
from datetime import timedelta

from django.http import HttpResponse
from django.utils.translation import gettext as _

from core.imports.importer import Report
from core.sheets import Cell, Table, sheet_response
from core.sheets.cells import written


def refused_rows(filename: str, report: Report, table: Table) -> HttpResponse:
    return sheet_response(filename, *to_mend(report, table))


def to_mend(report: Report, table: Table) -> tuple[list[str], list[list[Cell]]]:
    causes = defaultdict(list)
    for error in report.errors:
        if error.row and error.row != table.header_row:
            causes[error.row].append(f"{error.column}: {error.message}" if error.column else error.message)
    lines = {row.number: row.cells for row in table.rows} | dict(table.unread)
    width = max([len(table.header_cells), *(len(lines.get(number, ())) for number in causes)])
    headings = [*map(written, table.header_cells), *[""] * (width - len(table.header_cells))]
    rows: list[list[Cell]] = []
    for number, messages in causes.items():
        cells = [_plain(cell) for cell in lines.get(number, ())]
        rows.append([*cells, *[""] * (width - len(cells)), number, " ".join(messages)])
    return [*headings, _("Row in the first file"), _("Why it was refused")], rows


def all_problems(filename: str, report: Report) -> HttpResponse:
    kinds = ((_("Error"), report.errors), (_("Skipped"), report.skipped or []), (_("Notice"), report.notices))
    rows = [[kind, each.row, each.column, each.message] for kind, problems in kinds for each in problems]
    return sheet_response(filename, [_("Kind"), _("Row"), _("Column"), _("Cause")], rows)


def _plain(cell: Cell) -> Cell:
    if isinstance(cell, timedelta):
        return "{:02}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
    return cell
