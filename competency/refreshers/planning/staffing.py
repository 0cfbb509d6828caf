"""Each station's strength from day to day, in a fixed number of statements."""

from collections import Counter, defaultdict
from datetime import date
from typing import NamedTuple

from django.db.models import Count, Q
from django.db.models.functions import Coalesce, Least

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
        self._cleared_to = self._other_ends(scope) if every_requirement and self.minimums else {}
        self._read_cover(scope)
        self._read_bookings(scope)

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

    def _other_ends(self, scope: Scope) -> dict[int, date]:
        staff = scope.standings().filter(person__place__among={station for station, _cadre in self.minimums})
        stops = first_stops(staff, horizon(), besides=CertificateRequirement)
        return {pk: day_of(since) - DAY for pk, since in stops.items()}

    def _read_cover(self, scope: Scope) -> None:
        ends = Least("last_day", Coalesce("person__left_on", "last_day"))
        covered = scope.standings().filter(last_day__gte=today()).annotate(ends=ends).order_by()
        for place, cadre, people in covered.values_list("person__place", "cadre").annotate(n=Count("*")):
            self._cover[place, cadre][date.min] = people
        ending = covered.filter(Q(ends__lte=horizon()) | Q(person__among=list(self._cleared_to)))
        for pk, place, cadre, ends_on in ending.values_list("pk", "person__place", "cadre", "ends"):
            last = min(ends_on, self._cleared_to.get(pk, ends_on))
            self._add(self._cover, (place, cadre), last + DAY, -1)

    def _read_bookings(self, scope: Scope) -> None:
        booked = Booking.objects.upcoming().filter(person__in=scope.standings().values("pk"))
        person = ("person__place", "person__standing__cadre", "person__standing__last_day", "person__left_on")
        for pk, place, cadre, last_day, left_on, first, last in booked.values_list(
            "person", *person, "course__first_day", "course__last_day"
        ):
            team, leaves = (place, cadre), min(left_on or horizon(), self._cleared_to.get(pk, date.max))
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
