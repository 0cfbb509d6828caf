"""Who lapses next, and what is being done for each."""

from dataclasses import dataclass
from datetime import timedelta

from competency.certificates.models import Standing
from competency.certificates.rules.limits import DUE_DAYS
from competency.extensions.models import Case
from competency.extensions.queries import open_cases_of
from competency.refreshers.models import Booking
from competency.refreshers.planning.extending import cases_open_from
from competency.refreshers.planning.scope import Scope
from competency.refreshers.queries import live_bookings
from competency.refreshers.rules import State
from core.dates import today
from core.staff.models import Person


@dataclass(frozen=True)
class Lapsing:
    standing: Standing
    booking: Booking | None
    case: Case | None
    case_can_open: bool

    @property
    def is_booked_in_time(self) -> bool:
        booking, last_day = self.booking, self.standing.last_day
        return bool(
            booking and last_day and booking.state == State.BOOKED and booking.course.last_day <= last_day
        )


def lapsing_next(user: Person, limit: int) -> list[Lapsing]:
    day = today()
    soon = Scope(user).due(day + timedelta(days=DUE_DAYS))
    first = soon.with_status().select_related("person__place", "certificate").order_by("last_day", "pk")
    standings = {standing.pk: standing for standing in first[:limit]}
    cases = open_cases_of(standings)
    bookings = live_bookings(standings)
    opens = cases_open_from(list(standings.values()))
    return [
        Lapsing(standing, bookings.get(pk), cases.get(pk), pk in opens and opens[pk] <= day)
        for pk, standing in standings.items()
    ]
