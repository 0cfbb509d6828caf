"""Seats change hands while a course runs. Everything here is under the ledger's lock."""

from django.utils.translation import gettext as _

from competency.certificates.permissions import check_serving
from competency.refreshers import seating
from competency.refreshers.arrivals.rules import can_still_join
from competency.refreshers.bookings.permissions import check_suits
from competency.refreshers.bookings.services import places_given_up
from competency.refreshers.models import Arrival, Booking, Course, State
from competency.refreshers.signals import seats_given_up, seats_taken
from core.audit import ledger
from core.dates import today
from core.errors import Refusal
from core.staff.authority import refusal_of
from core.staff.models import Person


def afresh(booking: Booking) -> Booking:
    return seating.loaded(Booking.objects.filter(pk=booking.pk))[0]


def is_free(course: Course) -> bool:
    return Course.objects.with_counts().get(pk=course.pk).free > 0


def take(booking: Booking, actor: Person) -> list[int]:
    """Seats a booking, which may be unsaved. Gives the ids of the places in line that this ends."""
    booking.state = State.BOOKED
    left = places_given_up([booking])
    seating.move([each for each in left if each.pk != booking.pk], State.WITHDRAWN, actor)
    ledger.save(booking, "booking.booked", actor)
    seats_taken.send(Booking, bookings=[booking], actor=actor)
    return [each.pk for each in left]


def give_up(booking: Booking, state: State, actor: Person) -> None:
    seating.move([booking], state, actor)
    seats_given_up.send(Booking, bookings=[booking], actor=actor)


def takes_newcomers(course: Course) -> bool:
    return can_still_join(course.days, today(), course.kind.attendance_needed if course.kind else 0)


def next_in_line(course: Course) -> Booking | None:
    if not takes_newcomers(course):
        return None
    line = seating.loaded(course.bookings.waiting())
    return next((each for each in line if not refusal_of(check_can_sit, each)), None)


def check_can_sit(booking: Booking) -> None:
    check_serving(booking.person)
    check_suits(booking.course, booking.person)


def last_called(course: Course) -> Booking:
    """Of those who moved up for a no-show and have not come yet, the last in line."""
    called = course.bookings.upcoming().filter(pk__in=Arrival.objects.values("seat_to"))
    if awaited := seating.loaded(called.exclude(pk__in=Arrival.objects.came().values("booking"))):
        return awaited[-1]
    raise Refusal("course_full", _("Every seat is taken. Add a seat to the course first."))


def put_back_in_line(ids: list[int], actor: Person) -> None:
    """Unless that course is closed, or the person has been nominated elsewhere since."""
    places = Booking.objects.filter(pk__in=ids, state=State.WITHDRAWN, course__in=Course.objects.bookable())
    for place in seating.loaded(places):
        live = place.person.bookings.live().select_related("course__kind")
        if place.is_of_use and not any(each.course.rules_out(place.course) for each in live):
            seating.move([place], State.WAITING, actor)
            seating.move_up([place.course_id], actor)
