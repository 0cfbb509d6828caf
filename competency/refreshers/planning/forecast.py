"""Who falls due month by month, and when each station runs short."""

from dataclasses import dataclass
from datetime import date

from django.db.models import Count, Q

from competency.refreshers.planning.scope import MONTHS, Scope, has_seat, horizon, month_start
from competency.refreshers.planning.staffing import Strengths
from core.dates import today
from core.staff.models import Strength


@dataclass
class Month:
    # Empty for those who have already lapsed.
    first_day: date | None
    due: int = 0
    booked: int = 0
    # On the courses that end in this month, which the whole railway shares.
    seats: int = 0
    free_seats: int = 0

    @property
    def unbooked(self) -> int:
        return self.due - self.booked


@dataclass(frozen=True)
class Outlook:
    strength: Strength
    certified: int
    short_from: date | None
    short_from_if_booked_pass: date | None


def months(scope: Scope) -> list[Month]:
    found = {first: Month(first) for first in [None, *map(month_start, range(MONTHS))]}
    days = scope.due(horizon()).order_by().values_list("last_day")
    for day, due, booked in days.annotate(due=Count("pk"), booked=Count("pk", filter=Q(has_seat()))):
        month = found[day.replace(day=1) if day >= today() else None]
        month.due += due
        month.booked += booked
    for course in scope.courses().filter(last_day__lte=horizon()):
        month = found[course.last_day.replace(day=1)]
        month.seats += course.seats
        month.free_seats += course.free
    return list(found.values())


def outlooks(scope: Scope) -> list[Outlook]:
    """The soonest to run short come first."""
    strengths, days = Strengths(scope), (today(), horizon())
    found = []
    for team, strength in strengths.minimums.items():
        now, hoped = strengths.as_things_stand(team), strengths.if_booked_pass(team)
        found.append(Outlook(strength, now.on(days[0]), now.first_short(*days), hoped.first_short(*days)))
    return sorted(found, key=_urgency)


def _urgency(outlook: Outlook) -> tuple[date, date, str, str]:
    hoped, now = outlook.short_from_if_booked_pass, outlook.short_from
    return hoped or date.max, now or date.max, outlook.strength.station.code, outlook.strength.cadre
