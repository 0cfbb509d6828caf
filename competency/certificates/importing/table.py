"""Finding the register in a file."""

from competency.certificates.importing.columns import COLUMNS
from core.imports.importer import Source
from core.sheets import Cell, CellError, Table, as_date
from core.sheets.cells import written
from core.sheets.headers import not_found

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
        raise not_found(missing, table.header_cells, table.header_row)
    return table


def _is_date(cell: Cell) -> bool:
    try:
        return as_date(cell) is not None
    except CellError:
        return False
