"""Each station's strength from day to day, in a fixed number of statements."""

from collections import Counter, defaultdict
from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from django.db.models import Q

from competency.certificates.models import Standing
from competency.certificates.requirement import CertificateRequirement
from competency.refreshers.models import Booking
from competency.refreshers.planning.moves import movers
from competency.refreshers.planning.rules import Staffing, Team
from competency.refreshers.planning.scope import Scope, horizon
from competency.refreshers.rules import Award
from competency.requirements.stops import first_stops
from core.dates import DAY, day_of, today
from core.staff.models import Strength
from core.staff.models.reach import in_service

Changes = defaultdict[Team, dict[date, int]]


class Minimum(NamedTuple):
    station_id: int
    station_code: str
    people: int


class _Stint(NamedTuple):
    """Someone's days in one team, and the last day of their certificate of its cadre."""

    team: Team
    first: date
    last: date
    valid_to: date


class Strengths:
    """Only teams that have a minimum. It knows nothing of the days after the forecast ends.

    It counts certificates. With `every_requirement`, whatever else first stops someone ends their count too.
    Dated orders move people from team to team. `also` names stations to count besides those of the scope.
    """

    def __init__(
        self,
        scope: Scope | None,
        *,
        every_requirement: bool = False,
        also: Collection[int | None] = (),
    ) -> None:
        self._until = horizon()
        at = Q(station__in=also) | scope.at("station") if scope else Q(station__in=also)
        rows = Strength.objects.filter(at, minimum__gt=0)
        if scope and scope.cadre:
            rows = rows.filter(cadre=scope.cadre)
        found = rows.values_list("station", "cadre", "station__code", "minimum")
        self.minimums: dict[Team, Minimum] = {
            (station, cadre): Minimum(station, code, minimum) for station, cadre, code, minimum in found
        }
        self._cover: Changes = defaultdict(dict)
        self._passes: Changes = defaultdict(dict)
        self._absences: Changes = defaultdict(dict)
        self._staff = self._read_staff() if self.minimums else {}
        self._cleared_to = self._other_ends() if every_requirement and self._staff else {}
        self._count_cover()
        self._read_bookings()

    def as_things_stand(self, team: Team) -> Staffing:
        return Staffing(self.minimums[team].people, self._cover[team])

    def has_bookings(self, team: Team) -> bool:
        return team in self._passes

    def if_booked_pass(self, team: Team) -> Staffing:
        return self._with(team, self._passes)

    def on_hand(self, team: Team) -> Staffing:
        """If those booked pass, and without them while they are at their course."""
        return self._with(team, self._passes, self._absences)

    def _with(self, team: Team, *parts: Changes) -> Staffing:
        total = Counter(self._cover[team])
        for part in parts:
            total.update(part.get(team, {}))
        return Staffing(self.minimums[team].people, total)

    def _read_staff(self) -> dict[int, list[_Stint]]:
        stations = {station for station, _cadre in self.minimums}
        moving, staff = movers(stations=stations), defaultdict(list)
        counted = Standing.objects.filter(in_service("person__"), revoked=False, suspended=False)
        rows = counted.filter(person__place__in=stations).order_by()
        for pk, place, cadre, valid_to, left_on in rows.values_list(
            "pk", "person__place", "cadre", "last_day", "person__left_on"
        ):
            if valid_to and (place, cadre) in self.minimums:
                eve = moving[pk].steps[0].day - DAY if pk in moving else date.max
                staff[pk].append(_Stint((place, cadre), date.min, min(eve, left_on or eve), valid_to))
        for pk, mover in moving.items():
            for step, last in mover.stints():
                if step.valid_to and step.team in self.minimums:
                    staff[pk].append(_Stint(step.team, step.day, last, step.valid_to))
        return staff

    def _other_ends(self) -> dict[int, date]:
        staff = Standing.objects.filter(person__among=list(self._staff))
        stops = first_stops(staff, self._until, besides=CertificateRequirement)
        return {pk: day_of(since) - DAY for pk, since in stops.items()}

    def _count_cover(self) -> None:
        now = today()
        for pk, stints in self._staff.items():
            for team, first, last, valid_to in stints:
                ends = min(last, valid_to, self._cleared_to.get(pk, date.max))
                if max(first, now) <= ends:
                    self._add(self._cover, team, first, 1)
                    if ends <= self._until:
                        self._add(self._cover, team, ends + DAY, -1)

    def _read_bookings(self) -> None:
        booked = Booking.objects.upcoming().filter(person__among=list(self._staff))
        for pk, cadre, gives, begins, ends in booked.values_list(
            "person", "course__cadre", "course__kind__gives", "course__first_day", "course__last_day"
        ):
            for team, first, last, valid_to in self._staff[pk]:
                leaves = min(last, self._until, self._cleared_to.get(pk, date.max))
                self._span(self._absences, team, max(first, begins), min(ends, valid_to, leaves), -1)
                if team[1] == cadre and gives in (None, Award.CERTIFICATE):
                    self._span(self._passes, team, max(first, max(ends, valid_to) + DAY), leaves, 1)

    def _span(self, changes: Changes, team: Team, first: date, last: date, people: int) -> None:
        if first <= last:
            self._add(changes, team, first, people)
            self._add(changes, team, last + DAY, -people)

    @staticmethod
    def _add(changes: Changes, team: Team, day: date, people: int) -> None:
        its = changes[team]
        its[day] = its.get(day, 0) + people
