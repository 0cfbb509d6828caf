"""A grid made ready for `roster/table.html`, which any page can include."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

from django.utils.safestring import SafeString

from competency.requirements.clearance import DUE_DAYS
from competency.roster.grid.cells import Cells
from competency.roster.grid.layout import EmptyRow, Grid, Row
from competency.roster.grid.names import warnings_of
from competency.roster.grid.print_size import print_size
from competency.roster.posts.queries import Needs
from competency.roster.rules import Kind, Shift
from core.dates import DAY, day_of

# The kinds that even a week shows by their codes.
_BY_CODE = (Kind.OPERATING, Kind.LEARNING, Kind.MEDICAL)


class Key(NamedTuple):
    """A shift that the key explains."""

    shift: Shift
    # The codes of the stations that work it, unless all do.
    only_at: list[str]


@dataclass(frozen=True)
class Table:
    grid: Grid
    month: bool
    rows: list[tuple[Row, SafeString]]
    empty_rows: list[tuple[EmptyRow, SafeString]]
    # Those that the key explains.
    shifts: list[Shift]
    # What may be typed into a cell. Nothing, for one who may not write.
    codes: str = ""

    @property
    def parts(self) -> list["Table"]:
        """The template draws one for each station."""
        return [self]

    @property
    def today(self) -> date:
        return day_of(self.grid.now)

    @property
    def due_by(self) -> date:
        return _due_by(self.grid)

    @property
    def print_size(self) -> str:
        return print_size(self.grid)

    @property
    def warned(self) -> list[Row]:
        rows = {row.person.pk: row for part in self.parts for row in part.grid.rows if row.warnings}
        return list(rows.values())

    @property
    def warning_lines(self) -> list[SafeString]:
        return [warnings_of(row) for row in self.warned]

    @property
    def key(self) -> list[Key]:
        worked_at = defaultdict(list)
        for part in self.parts:
            for shift in part.shifts:
                worked_at[shift].append(part.grid.station.code)
        return [Key(shift, at if len(at) < len(self.parts) else []) for shift, at in worked_at.items()]

    @cached_property
    def shows(self) -> dict[str, bool]:
        """What the grid holds, so that the key explains no more."""
        grids, last = [part.grid for part in self.parts], self.grid.days[-1]
        rows = [row for grid in grids for row in grid.rows]
        return {
            "rows": bool(rows) or any(grid.empty_rows for grid in grids),
            "unmanned": any(grid.empty_rows for grid in grids),
            "elsewhere": any(grid.elsewhere for grid in grids),
            "unconfirmed": any(grid.unconfirmed for grid in grids),
            "gone": any(row.joins_on or (row.leaves_after or last) < last for row in rows),
            "typing": any(part.codes for part in self.parts),
        }


def table_of(grid: Grid, needs: Needs, *, may_write: bool, month: bool = False, view: str = "") -> Table:
    cells = Cells(grid, month=month, may_write=may_write, view=view)
    return Table(
        grid,
        month,
        [(row, cells.line(row, _due_by(grid))) for row in grid.rows],
        [(row, cells.of_empty(row)) for row in grid.empty_rows],
        [shift for shift in needs.shifts.values() if month or shift.kind in _BY_CODE],
        " ".join(needs.shifts) if may_write else "",
    )


def _due_by(grid: Grid) -> date:
    """Validity that ends by then is named beside the person."""
    return max(day_of(grid.now) + DUE_DAYS * DAY, grid.days[-1])
