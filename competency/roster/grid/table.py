"""A grid made ready for `roster/table.html`, which any page can include."""

from dataclasses import dataclass
from datetime import date

from django.utils.safestring import SafeString

from competency.requirements.clearance import DUE_DAYS
from competency.roster.grid.cells import Cells
from competency.roster.grid.print_size import print_size
from competency.roster.grid.queries import EmptyRow, Grid, Row
from competency.roster.posts.queries import Needs
from competency.roster.rules import Kind, Shift
from core.dates import DAY, day_of

# The kinds that even a week shows by their codes.
_BY_CODE = (Kind.OPERATING, Kind.LEARNING, Kind.MEDICAL)


@dataclass(frozen=True)
class Table:
    grid: Grid
    month: bool
    rows: list[tuple[Row, SafeString]]
    empty_rows: list[tuple[EmptyRow, SafeString]]
    # Those that the key explains.
    shifts: list[Shift]

    @property
    def today(self) -> date:
        return day_of(self.grid.now)

    @property
    def due_by(self) -> date:
        """Validity that ends by then is named beside the person."""
        return max(self.today + DUE_DAYS * DAY, self.grid.days[-1])

    @property
    def print_size(self) -> str:
        return print_size(self.grid)

    @property
    def warned(self) -> list[Row]:
        return [row for row in self.grid.rows if row.warnings]


def table_of(grid: Grid, needs: Needs, *, may_write: bool, month: bool = False) -> Table:
    cells = Cells(grid, month=month, may_write=may_write)
    return Table(
        grid,
        month,
        [(row, cells.of(row)) for row in grid.rows],
        [(row, cells.of_empty(row)) for row in grid.empty_rows],
        [shift for shift in needs.shifts.values() if month or shift.kind in _BY_CODE],
    )
