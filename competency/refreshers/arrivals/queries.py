from collections import Counter
from dataclasses import dataclass

from django.db.models import QuerySet

from competency.refreshers.courses.permissions import ORGANISERS
from competency.refreshers.marks.rules import PRESENT
from competency.refreshers.models import Arrival, Attendance, Booking, Course, State, Way
from competency.refreshers.rules import SEATED
from core.dates import DAY, today
from core.staff.models import Person


@dataclass(frozen=True)
class Line:
    booking: Booking
    arrival: Arrival | None


@dataclass(frozen=True)
class Roll:
    """Each list is by name, except that of those who wait."""

    seated: list[Line]
    no_shows: list[Line]
    waiting: list[Line]

    @property
    def expected(self) -> list[Line]:
        return [line for line in self.seated if not line.arrival]

    @property
    def came(self) -> list[Line]:
        return [line for line in self.seated if line.arrival]


def roll_of(bookings: QuerySet[Booking]) -> Roll:
    standing = Arrival.objects.standing().filter(booking__in=bookings)
    arrivals = {
        each.booking_id: each for each in standing.select_related("in_place_of__person", "seat_to__person")
    }
    rows = bookings.select_related("person__place", "person__standing").order_by("person__name", "pk")
    lines = [Line(each, arrivals.get(each.pk)) for each in rows]
    return Roll(
        [line for line in lines if line.booking.state in SEATED],
        [line for line in lines if line.arrival and line.arrival.way == Way.NO_SHOW],
        sorted(
            (line for line in lines if line.booking.state == State.WAITING), key=lambda line: line.booking.pk
        ),
    )


def seen_on(course: Course) -> set[int]:
    """The ids of the bookings whose trainees are known to have been there."""
    came = Arrival.objects.came().filter(booking__course=course).values_list("booking", flat=True)
    present = Attendance.objects.filter(booking__course=course, value=PRESENT)
    return {*came, *present.values_list("booking", flat=True)}


def awaiting_arrivals(user: Person) -> Counter[Course]:
    """The user's courses that began today or yesterday, with how many trainees nobody has accounted for."""
    seats = Booking.objects.upcoming().filter(
        course__institute__within=user.place_ids(*ORGANISERS),
        course__first_day__range=(today() - DAY, today()),
        course__last_day__gte=today(),
    )
    unseen = seats.exclude(arrivals__undone=False).exclude(attendance__value=PRESENT)
    return Counter(each.course for each in unseen.select_related("course__kind"))
