"""Finding the register in a file."""

from django.utils.translation import gettext as _

from competency.certificates.importing.columns import COLUMNS
from core.imports.importer import Source
from core.sheets import Cell, CellError, Table, UnmatchedColumns, as_date
from core.sheets.cells import written

_ROWS_SAMPLED = 200


def read_register(source: Source) -> Table:
    """A list of staff needs no certificate columns, but half of them is a heading that was not recognised."""
    table = source.table(COLUMNS)
    if not table.headings.keys() & {"number", "issued_on", "last_day"}:
        return table
    needed = {"number", "issued_on"}
    # Passing over the last day would give everyone the full three years.
    unread = (
        row.cells[position]
        for position, heading in table.others
        if written(heading) not in source.matching
        for row in table.rows[:_ROWS_SAMPLED]
    )
    if any(map(_is_date, unread)):
        needed.add("last_day")
    if missing := [column for column in COLUMNS if column.key in needed - table.headings.keys()]:
        message = _(
            "No heading was found for: %(columns)s. Add or rename the headings in row %(row)s, "
            "or match the columns yourself."
        ) % {"columns": ", ".join(str(column.heading) for column in missing), "row": table.header_row}
        headings = [text for text in map(written, table.header_cells) if text]
        raise UnmatchedColumns(message, headings=headings, row=table.header_row, missing=missing)
    return table


def _is_date(cell: Cell) -> bool:
    try:
        return as_date(cell) is not None
    except CellError:
        return False
