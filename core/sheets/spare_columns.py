"""Reading columns that a table's own reader had no use for."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from core.sheets.cells import Cell, CellError, as_date, written
from core.sheets.headers import Column, Matcher
from core.sheets.rows import Layout, Row
from core.sheets.shorthand import is_ditto, without_apostrophes
from core.sheets.tables import Table

_ROWS_SAMPLED = 200


def spare_columns(table: Table, columns: Sequence[Column]) -> Iterator[tuple[int, str]]:
    """The position and key of each spare heading that names one of these, from the left."""
    matcher = Matcher(columns, table.matching)
    for position, cell in table.others:
        for key in matcher.match([cell]):
            yield position, key


def holds_dates(table: Table, position: int) -> bool:
    """Not where the column holds only words, such as Yes or Done."""
    cells = [cell for row in table.rows if written(cell := row.cells[position])][:_ROWS_SAMPLED]
    return any(map(_may_be_date, cells))


def rows_through(table: Table, positions: Mapping[str, int], columns: Sequence[Column]) -> dict[int, Row]:
    """The rows by their numbers, with these columns beside or in place of the table's own."""
    if not table.rows:
        return {}
    own = table.rows[0].layout
    headings = {key: written(table.header_cells[position]) for key, position in positions.items()}
    lacking = {each.key: str(each.heading) for each in columns}
    # The table's own column of that name belongs to another record.
    kept = {key: at for key, at in own.positions.items() if key in ("employee_id", "name")}
    layout = Layout({**kept, **positions}, {**own.headings, **lacking, **headings})
    rows = [Row(number, cells, layout) for number, cells in _written_out(table, positions.values())]
    # The table's own dates may show that the month comes first.
    every = {f"own {key}": at for key, at in own.positions.items()} | dict(positions)
    layout.date_order.weigh({key: [(row.number, row.cells[at]) for row in rows] for key, at in every.items()})
    return {row.number: row for row in rows}


def _written_out(table: Table, positions: Collection[int]) -> Iterator[tuple[int, Sequence[Cell]]]:
    """A ditto mark with nothing readable above it stays, and is refused as a value."""
    above: Sequence[Cell] = ()
    last = 0
    for row in table.rows:
        cells = list(without_apostrophes(row.cells, positions))
        for at in positions:
            follows_on = above and written(above[at]) and is_ditto(cells[at])
            if follows_on and not any(last < number < row.number for number, _cells in table.unread):
                cells[at] = above[at]
        above, last = cells, row.number
        yield row.number, cells


def _may_be_date(cell: Cell) -> bool:
    try:
        return as_date(cell) is not None
    except CellError:
        return sum(map(str.isdecimal, written(cell))) >= 4
