"""Who can go to which course, and what makes one plan better than another. Plain data, no clock."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

from core.dates import DAY

RESIT_DAYS = 60
_AIMS = 6
# A station's id, and a cadre.
Team = tuple[int | None, str]


class Trainee(NamedTuple):
    id: int
    team: Team
    last_day: date
    extended: bool = False
    # Their last day in service, or in this cadre.
    leaves_on: date = date.max
    # Each transfer that is ordered, soonest first: its day and the new team.
    transfers: tuple[tuple[date, Team], ...] = ()
    leave: frozenset[date] = frozenset()
    # The first and last day of each course of another kind on which they hold a seat.
    other_courses: tuple[tuple[date, date], ...] = ()

    @property
    def teams(self) -> set[Team]:
        return {self.team, *(team for _day, team in self.transfers)}

    def is_free(self, first: date, last: date) -> bool:
        return all(ends < first or last < begins for begins, ends in self.other_courses)

    def team_on(self, day: date) -> Team:
        return next((team for since, team in reversed(self.transfers) if since <= day), self.team)

    def lapse_days(self, first: date, last: date) -> int:
        """Their days without validity between these two, both included, if nothing renews it."""
        return max(0, (min(last, self.leaves_on) - max(first - DAY, self.last_day)).days)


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

    def takes_away(self, day: date, team: Team | None = None) -> bool:
        """Someone who has lapsed is no loss to the station."""
        away = self.offer.first_day <= day <= self.offer.last_day and day <= self.trainee.last_day
        return away and self._is_in(team, day)

    def renews(self, day: date, team: Team | None = None) -> bool:
        """A pass keeps them on the strength on a day when they would have been off it."""
        renewed = self.offer.last_day < day and self.trainee.last_day < day <= self.trainee.leaves_on
        return renewed and self._is_in(team, day)

    def _is_in(self, team: Team | None, day: date) -> bool:
        return team is None or not self.trainee.transfers or self.trainee.team_on(day) == team

    @property
    def leave_lost(self) -> list[date]:
        return sorted(day for day in self.trainee.leave if self.offer.first_day <= day <= self.offer.last_day)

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
        """Every day on which fewer may be on hand than the day before."""
        days = self.falls()
        for trainee, offer in seats:
            days.add(offer.first_day)
            days.update(day for day, _team in trainee.transfers)
            if trainee.leaves_on < date.max:
                days.add(trainee.leaves_on + DAY)
        return sorted(days)

    def culprits(self, seats: Sequence[Seat], team: Team | None = None) -> list[Seat]:
        """Those away on the first day on which these seats leave the team short."""
        for day in self.days_to_check(seats):
            if away := [seat for seat in seats if seat.takes_away(day, team)]:
                renewed = sum(seat.renews(day, team) for seat in seats)
                if self.on(day) + renewed - len(away) < self.minimum:
                    return away
        return []


@dataclass(frozen=True)
class Problem:
    today: date
    trainees: Sequence[Trainee]
    offers: Sequence[Offer]
    staffing: Mapping[Team, Staffing]

    def seats_for(self, trainee: Trainee) -> list[Seat]:
        """Full or not. A course that ends too late to prevent a lapse still ends it."""
        cadre, leaves = trainee.team[1], trainee.leaves_on
        offers = [each for each in self.offers if each.cadre == cadre and each.last_day < leaves]
        if trainee.other_courses:
            offers = [each for each in offers if trainee.is_free(each.first_day, each.last_day)]
        return [Seat(trainee, each) for each in offers]

    def culprits(self, team: Team, seats: Sequence[Seat]) -> list[Seat]:
        return self.staffing[team].culprits(seats, team) if team in self.staffing else []

    def within_strength(self, seats: Iterable[Seat]) -> list[Seat]:
        """Drops the least urgent until no team is short."""
        kept = dict.fromkeys(seats)
        teams = by_team(kept)
        unchecked = list(teams)
        while unchecked:
            team = unchecked.pop()
            if away := self.culprits(team, teams[team]):
                dropped = max(away, key=lambda seat: urgency(seat.trainee))
                del kept[dropped]
                for each in dropped.trainee.teams:
                    teams[each].remove(dropped)
                    unchecked.append(each)
        return list(kept)

    def costs(self, seats: Iterable[Seat]) -> list[tuple[int, ...]]:
        """What each seat adds to the aims. The best plan has the least totals, taken in order."""
        return [self._cost(seat) for seat in seats]

    def _cost(self, seat: Seat) -> tuple[int, ...]:
        trainee, spare = seat.trainee, seat.days_spare
        renewed_after = max(trainee.last_day, seat.offer.last_day)
        courses_after = len(self._ends) - bisect_right(self._ends, renewed_after)
        return (
            # Whoever is left over has a lapse with no end, so a seat for one more outweighs any days.
            -1,
            # With as many seated, the days without validity rise and fall with this.
            (renewed_after - self.today).days,
            # Where the days are the same, the more urgent get the seats, and the earlier ones.
            -self._weights[urgency(trainee)[:2]] * (courses_after + 1),
            int(bool(trainee.leave and seat.leave_lost)),
            int(0 <= spare < RESIT_DAYS),
            abs(spare - RESIT_DAYS) if spare >= 0 else 0,
        )

    @cached_property
    def _ends(self) -> list[date]:
        return sorted({offer.last_day for offer in self.offers})

    @cached_property
    def _weights(self) -> dict[tuple[date, bool], int]:
        ranks = sorted({urgency(trainee)[:2] for trainee in self.trainees}, reverse=True)
        return {rank: weight for weight, rank in enumerate(ranks, 1)}

    def score(self, seats: Iterable[Seat]) -> tuple[int, ...]:
        return tuple(map(sum, zip((0,) * _AIMS, *self.costs(seats), strict=True)))


def urgency(trainee: Trainee) -> tuple[date, bool, int]:
    return trainee.last_day, not trainee.extended, trainee.id


def by_team(seats: Iterable[Seat]) -> dict[Team, list[Seat]]:
    """Someone who is to be transferred is in each of their teams."""
    teams: dict[Team, list[Seat]] = {}
    for seat in seats:
        for team in seat.trainee.teams:
            teams.setdefault(team, []).append(seat)
    return teams


def seats_taken(seats: Iterable[Seat]) -> Counter[int]:
    return Counter(seat.offer.id for seat in seats)
