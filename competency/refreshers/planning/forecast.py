"""Who falls due month by month, and when each station runs short."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from django.db.models import Count, F

from competency.refreshers.planning.scope import MONTHS, Scope, has_seat, horizon, month_start
from competency.refreshers.planning.staffing import Strengths
from core.dates import DAY, today
from core.staff.posts import Cadre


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


class Outlook(NamedTuple):
    station_id: int
    station_code: str
    cadre: Cadre
    minimum: int
    certified: int
    short_from: date | None
    short_from_if_booked_pass: date | None


def due_by_month(scope: Scope, count: int) -> dict[date | None, Month]:
    """So many months from this one, after the lapsed. It counts no seats."""
    found, first = {start: Month(start) for start in [None, *map(month_start, range(count))]}, today()
    due = scope.due(month_start(count) - DAY).order_by().values_list("last_day")
    for day, people, booked in due.annotate(people=Count("*"), booked=Count("pk", filter=has_seat())):
        month = found[day.replace(day=1) if day >= first else None]
        month.due += people
        month.booked += booked
    return found


def months(scope: Scope) -> list[Month]:
    found = due_by_month(scope, MONTHS)
    courses = scope.courses().filter(last_day__lte=horizon())
    for day, seats, taken in courses.values_list("last_day", "seats", F("taken")):
        month = found[day.replace(day=1)]
        month.seats += seats
        month.free_seats += seats - taken
    return list(found.values())


def outlooks(scope: Scope) -> list[Outlook]:
    """The soonest to run short come first."""
    strengths, first, last = Strengths(scope, every_requirement=True), today(), horizon()
    found = []
    for team, (station_id, code, minimum) in strengths.minimums.items():
        now = strengths.as_things_stand(team)
        short = hoped = now.first_short(first, last)
        if strengths.has_bookings(team):
            hoped = strengths.if_booked_pass(team).first_short(first, last)
        found.append(Outlook(station_id, code, Cadre(team[1]), minimum, now.on(first), short, hoped))
    return sorted(found, key=_urgency)


def _urgency(outlook: Outlook) -> tuple[date, date, str, str]:
    hoped, now = outlook.short_from_if_booked_pass, outlook.short_from
    return hoped or date.max, now or date.max, outlook.station_code, outlook.cadre
