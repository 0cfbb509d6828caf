"""Each station's strength from day to day, in a fixed number of statements."""

from collections import Counter, defaultdict
from datetime import date
from typing import NamedTuple

from competency.certificates.models import Standing
from competency.certificates.requirement import CertificateRequirement
from competency.refreshers.models import Booking
from competency.refreshers.planning.rules import Staffing, Team
from competency.refreshers.planning.scope import Scope, horizon
from competency.requirements.stops import first_stops
from core.dates import DAY, day_of, today
from core.staff.models import Strength

Changes = defaultdict[Team, dict[date, int]]


class Minimum(NamedTuple):
    station_id: int
    station_code: str
    people: int


class _Member(NamedTuple):
    team: Team
    last_day: date
    left_on: date | None


class Strengths:
    """Only teams that have a minimum. It knows nothing of the days after the forecast ends.

    It counts certificates. With `every_requirement`, whatever else first stops someone ends their count too.
    """

    def __init__(self, scope: Scope, *, every_requirement: bool = False) -> None:
        rows = Strength.objects.filter(scope.at("station"), minimum__gt=0)
        if scope.cadre:
            rows = rows.filter(cadre=scope.cadre)
        found = rows.values_list("station", "cadre", "station__code", "minimum")
        self.minimums: dict[Team, Minimum] = {
            (station, cadre): Minimum(station, code, minimum) for station, cadre, code, minimum in found
        }
        self._cover: Changes = defaultdict(dict)
        self._passes: Changes = defaultdict(dict)
        self._absences: Changes = defaultdict(dict)
        self._staff = self._read_staff(scope)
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

    def _read_staff(self, scope: Scope) -> dict[int, _Member]:
        staff = scope.standings().filter(person__place__in={station for station, _cadre in self.minimums})
        rows = staff.order_by().values_list("pk", "person__place", "cadre", "last_day", "person__left_on")
        return {
            pk: _Member((place, cadre), last_day, left_on)
            for pk, place, cadre, last_day, left_on in rows
            if last_day and (place, cadre) in self.minimums
        }

    def _other_ends(self) -> dict[int, date]:
        staff = Standing.objects.filter(person__among=list(self._staff))
        stops = first_stops(staff, horizon(), besides=CertificateRequirement)
        return {pk: day_of(since) - DAY for pk, since in stops.items()}

    def _count_cover(self) -> None:
        first, last = today(), horizon()
        for pk, (team, last_day, left_on) in self._staff.items():
            if last_day >= first:
                self._add(self._cover, team, date.min, 1)
                if (ends := min(last_day, left_on or last_day, self._cleared_to.get(pk, date.max))) <= last:
                    self._add(self._cover, team, ends + DAY, -1)

    def _read_bookings(self) -> None:
        booked, end = Booking.objects.upcoming().filter(person__among=list(self._staff)), horizon()
        for pk, first, last in booked.values_list("person", "course__first_day", "course__last_day"):
            team, last_day, left_on = self._staff[pk]
            leaves = min(left_on or end, self._cleared_to.get(pk, date.max))
            self._span(self._absences, team, first, min(last, last_day, leaves), -1)
            self._span(self._passes, team, max(last, last_day) + DAY, leaves, 1)

    def _span(self, changes: Changes, team: Team, first: date, last: date, people: int) -> None:
        if first <= last:
            self._add(changes, team, first, people)
            self._add(changes, team, last + DAY, -people)

    @staticmethod
    def _add(changes: Changes, team: Team, day: date, people: int) -> None:
        its = changes[team]
        its[day] = its.get(day, 0) + people
