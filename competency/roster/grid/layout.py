"""A station's roster laid out as people by days."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property
from typing import NamedTuple

from competency.requirements.service_record import ServiceRecord
from competency.roster.eligibility.duty_rows import GridDuty
from competency.roster.eligibility.validity import Cover
from competency.roster.posts.queries import EmptyPost
from core.staff.models import Person, Place
from core.staff.posts import Cadre


class Cell(NamedTuple):
    day: date
    duties: Sequence[GridDuty]
    uncovered: bool
    warnings: Sequence[str]


@dataclass(frozen=True)
class Row:
    person: Person
    cover: Cover
    cells: list[Cell]
    # The code of the station where they are posted, if it is another.
    home: str = ""
    is_reliever: bool = False
    # Their first and last day at this station, where an order or the end of service sets one.
    joins_on: date | None = None
    leaves_after: date | None = None

    @cached_property
    def warnings(self) -> list[tuple[str, date, date]]:
        """Each warning once, with the first and last day to which it applies."""
        days = defaultdict(list)
        for cell in self.cells:
            for message in cell.warnings:
                days[message].append(cell.day)
        return [(message, found[0], found[-1]) for message, found in days.items()]


@dataclass(frozen=True)
class EmptyRow:
    """A cadre's empty posts, day by day."""

    cadre: Cadre
    cells: list[list[EmptyPost]]


@dataclass(frozen=True)
class Grid:
    station: Place
    days: list[date]
    now: datetime
    rows: list[Row]
    empty_rows: list[EmptyRow]
    # The station's code, by the id of each duty shown that is at another station.
    elsewhere: dict[int, str]
    # For the rest of a page: the station's duties, with a day to each side, and the records read.
    manning: list[GridDuty] = field(default_factory=list)
    records: dict[int, ServiceRecord] = field(default_factory=dict)
    # The ids of the duties that their reliever has yet to confirm.
    unconfirmed: set[int] = field(default_factory=set)

    @property
    def unmanned(self) -> list[EmptyPost]:
        """Soonest first."""
        posts = (post for row in self.empty_rows for cell in row.cells for post in cell)
        return sorted(posts, key=lambda post: post.starts_at)

    @property
    def not_cleared(self) -> int:
        return sum(bool(row.cover.lacking) for row in self.rows if row.person.place_id == self.station.pk)
