"""Each station's certified staff from day to day, in four statements."""

from collections import Counter
from datetime import date

from django.db.models import Count
from django.db.models.functions import Coalesce, Least

from competency.refreshers.models import Booking
from competency.refreshers.planning.rules import Staffing, Team
from competency.refreshers.planning.scope import Scope, horizon
from core.dates import DAY, today
from core.staff.models import Strength

Changes = dict[Team, Counter[date]]


class Strengths:
    """Only teams that have a minimum. It knows nothing of the days after the forecast ends."""

    def __init__(self, scope: Scope) -> None:
        rows = Strength.objects.filter(station__in=scope.places(), minimum__gt=0).select_related("station")
        if scope.cadre:
            rows = rows.filter(cadre=scope.cadre)
        self.minimums: dict[Team, Strength] = {(row.station_id, row.cadre): row for row in rows}
        self._cover: Changes = {team: Counter() for team in self.minimums}
        self._passes: Changes = {team: Counter() for team in self.minimums}
        self._absences: Changes = {team: Counter() for team in self.minimums}
        self._read_cover(scope)
        self._read_bookings(scope)

    def as_things_stand(self, team: Team) -> Staffing:
        return self._sum(team, self._cover)

    def if_booked_pass(self, team: Team) -> Staffing:
        return self._sum(team, self._cover, self._passes)

    def on_hand(self, team: Team) -> Staffing:
        """If those booked pass, and without them while they are at their course."""
        return self._sum(team, self._cover, self._passes, self._absences)

    def _sum(self, team: Team, *parts: Changes) -> Staffing:
        total: Counter[date] = Counter()
        for part in parts:
            total.update(part[team])
        return Staffing(self.minimums[team].minimum, total)

    def _read_cover(self, scope: Scope) -> None:
        ends = Least("last_day", Coalesce("person__left_on", "last_day"))
        covered = scope.standings().filter(last_day__gte=today()).annotate(ends=ends).order_by()
        for place, cadre, people in covered.values_list("person__place", "cadre").annotate(n=Count("pk")):
            self._add(self._cover, (place, cadre), date.min, people)
        ending = covered.filter(ends__lte=horizon()).values_list("person__place", "cadre", "ends")
        for place, cadre, last, people in ending.annotate(n=Count("pk")):
            self._add(self._cover, (place, cadre), last + DAY, -people)

    def _read_bookings(self, scope: Scope) -> None:
        booked = Booking.objects.upcoming().filter(person__in=scope.standings().values("pk"))
        person = ("person__place", "person__standing__cadre", "person__standing__last_day", "person__left_on")
        for place, cadre, last_day, left_on, first, last in booked.values_list(
            *person, "course__first_day", "course__last_day"
        ):
            team, leaves = (place, cadre), left_on or horizon()
            self._span(self._absences, team, first, min(last, last_day, leaves), -1)
            self._span(self._passes, team, max(last, last_day) + DAY, leaves, 1)

    def _span(self, changes: Changes, team: Team, first: date, last: date, people: int) -> None:
        if first <= last:
            self._add(changes, team, first, people)
            self._add(changes, team, last + DAY, -people)

    @staticmethod
    def _add(changes: Changes, team: Team, day: date, people: int) -> None:
        if team in changes:
            changes[team][day] += people
