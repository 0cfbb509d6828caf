"""A page of the list: each person's verdict, and what is being done for them."""

from dataclasses import dataclass
from functools import cached_property

from competency.certificates.models import Standing, Status
from competency.certificates.requirement import CertificateRequirement
from competency.certificates.rules.status import NOT_VALID
from competency.extensions.models import Case
from competency.extensions.queries import open_cases_of
from competency.refreshers.bookings.queries import live_bookings
from competency.refreshers.models import Booking
from competency.refreshers.rules import State
from competency.requirements.clearance import Clearance, Line, LineState, clearances
from core.staff.models import Person

_CALM = (LineState.MET, LineState.NOT_APPLIED, LineState.UNRECORDED)


@dataclass(frozen=True)
class Row:
    standing: Standing
    clearance: Clearance
    booking: Booking | None
    case: Case | None

    @cached_property
    def other_lines(self) -> list[Line]:
        """What needs attention besides the certificate, whose status the row already gives."""
        others = (line for line in self.clearance.lines if line.topic.code != CertificateRequirement.code)
        return [line for line in others if line.state not in _CALM and not line.is_withheld]

    @cached_property
    def reads_too_well(self) -> bool:
        """The certificate is valid, and yet something else stops or warns."""
        return self.standing.status not in NOT_VALID and self.clearance.tone != "good"

    @cached_property
    def ends_sooner(self) -> Line | None:
        """What ends before the certificate does."""
        line = self.clearance.ends_first
        return (
            line
            if line and self.clearance.cleared and line.topic.code != CertificateRequirement.code
            else None
        )

    @property
    def leaves_first(self) -> bool:
        left_on, last_day = self.standing.person.left_on, self.standing.last_day
        return bool(left_on and last_day and left_on <= last_day)

    @property
    def owes_refresher(self) -> bool:
        return self.standing.status not in (Status.VALID, Status.SUSPENDED) and not self.leaves_first

    @property
    def is_booked_in_time(self) -> bool:
        booking, last_day = self.booking, self.standing.last_day
        return bool(
            booking and last_day and booking.state == State.BOOKED and booking.course.last_day <= last_day
        )


def rows_of(people: list[int], reader: Person) -> list[Row]:
    """In the order given. Apart from the sorting, so that only one page of the railway is joined."""
    found = Standing.objects.filter(person__among=people).with_status()
    standings = {each.pk: each for each in found.select_related("person__place", "certificate")}
    verdicts = clearances((each.person for each in standings.values()), reader)
    bookings = live_bookings(people)
    # Few people have one, and the many joins that read a case are costly even to plan.
    in_a_case = list(Case.objects.open().filter(person__among=people).values_list("person", flat=True))
    cases = open_cases_of(in_a_case) if in_a_case else {}
    listed = (pk for pk in people if pk in verdicts)
    return [Row(standings[pk], verdicts[pk], bookings.get(pk), cases.get(pk)) for pk in listed]
