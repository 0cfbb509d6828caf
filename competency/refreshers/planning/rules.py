"""Who can go to which course, and what makes one plan better than another. Plain data, no clock."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from core.dates import DAY

RESIT_DAYS = 60
# A station's id, and a cadre.
Team = tuple[int | None, str]


class Trainee(NamedTuple):
    id: int
    team: Team
    last_day: date
    extended: bool = False
    leaves_on: date = date.max


class Offer(NamedTuple):
    """A course, with the seats that are still free."""

    id: int
    cadre: str
    first_day: date
    last_day: date
    seats: int


class Seat(NamedTuple):
    trainee: Trainee
    offer: Offer

    def takes_away(self, day: date) -> bool:
        """Someone who has lapsed is no loss to the station."""
        return self.offer.first_day <= day <= self.offer.last_day and day <= self.trainee.last_day

    def renews(self, day: date) -> bool:
        """A pass keeps them on the strength on a day when they would have been off it."""
        return self.offer.last_day < day and self.trainee.last_day < day <= self.trainee.leaves_on

    @property
    def days_spare(self) -> int:
        return (self.trainee.last_day - self.offer.last_day).days


@dataclass(frozen=True)
class Staffing:
    """A team's minimum, and the change in its certified staff on each day that has one."""

    minimum: int
    changes: Mapping[date, int]

    def on(self, day: date) -> int:
        return sum(change for since, change in self.changes.items() if since <= day)

    def falls(self) -> set[date]:
        return {day for day, change in self.changes.items() if change < 0}

    def first_short(self, first: date, last: date) -> date | None:
        staff = self.on(first)
        if staff < self.minimum:
            return first
        for day in sorted(self.changes):
            if first < day <= last and (staff := staff + self.changes[day]) < self.minimum:
                return day
        return None

    def days_to_check(self, seats: Iterable[Seat]) -> list[date]:
        return sorted(self.falls() | {seat.offer.first_day for seat in seats})

    def culprits(self, seats: Sequence[Seat]) -> list[Seat]:
        """Those away on the first day on which these seats leave the team short."""
        for day in self.days_to_check(seats):
            away = [seat for seat in seats if seat.takes_away(day)]
            if away and self.on(day) + sum(seat.renews(day) for seat in seats) - len(away) < self.minimum:
                return away
        return []


@dataclass(frozen=True)
class Problem:
    today: date
    trainees: Sequence[Trainee]
    offers: Sequence[Offer]
    staffing: Mapping[Team, Staffing]

    def seats_for(self, trainee: Trainee) -> list[Seat]:
        """In the courses that end in time, full or not. Any course helps someone who has lapsed."""
        by = trainee.leaves_on - DAY if trainee.last_day < self.today else trainee.last_day
        cadre = trainee.team[1]
        return [Seat(trainee, each) for each in self.offers if each.cadre == cadre and each.last_day <= by]

    def culprits(self, team: Team, seats: Sequence[Seat]) -> list[Seat]:
        return self.staffing[team].culprits(seats) if team in self.staffing else []

    def within_strength(self, seats: Iterable[Seat]) -> list[Seat]:
        """Drops the least urgent until no team is short."""
        kept = []
        for team, its_seats in by_team(seats).items():
            while away := self.culprits(team, its_seats):
                its_seats.remove(max(away, key=lambda seat: urgency(seat.trainee)))
            kept += its_seats
        return kept

    def costs(self, seats: Iterable[Seat]) -> list[tuple[int, ...]]:
        """What each seat adds to the five aims. The best plan has the least totals, taken in order."""
        end = max((offer.last_day for offer in self.offers), default=self.today) + DAY
        return [
            (0, 0, -(end - seat.offer.last_day).days, 0, 0)
            if seat.trainee.last_day < self.today
            else (
                -1,
                -seat.trainee.extended,
                0,
                int(seat.days_spare < RESIT_DAYS),
                abs(seat.days_spare - RESIT_DAYS),
            )
            for seat in seats
        ]

    def score(self, seats: Iterable[Seat]) -> tuple[int, ...]:
        return tuple(map(sum, zip((0,) * 5, *self.costs(seats), strict=True)))


def urgency(trainee: Trainee) -> tuple[bool, date, int]:
    return not trainee.extended, trainee.last_day, trainee.id


def by_team(seats: Iterable[Seat]) -> dict[Team, list[Seat]]:
    teams: dict[Team, list[Seat]] = {}
    for seat in seats:
        teams.setdefault(seat.trainee.team, []).append(seat)
    return teams


def seats_taken(seats: Iterable[Seat]) -> Counter[int]:
    return Counter(seat.offer.id for seat in seats)
