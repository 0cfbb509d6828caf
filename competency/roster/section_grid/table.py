from collections.abc import Sequence
from dataclasses import dataclass

from competency.roster.grid.table import Table


@dataclass(frozen=True)
class SectionTable(Table):
    """The tables of its stations, drawn as one. They share the days of the first."""

    stations: Sequence[Table] = ()

    @classmethod
    def of(cls, stations: Sequence[Table]) -> "SectionTable":
        return cls(stations[0].grid, stations[0].month, [], [], [], stations=stations)

    @property
    def parts(self) -> list[Table]:
        return list(self.stations)

    @property
    def print_size(self) -> str:
        """It runs to as many sheets as it needs."""
        return "medium"
