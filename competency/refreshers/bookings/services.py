"""A TI nominates staff. The ledger's lock is taken before seats are counted, so no race overbooks."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from competency.certificates.permissions import check_serving
from competency.refreshers import notices, seating
from competency.refreshers.bookings import permissions
from competency.refreshers.courses.permissions import check_bookable
from competency.refreshers.models import Booking, Course
from competency.refreshers.rules import Stage, State
from core.audit import ledger
from core.batches import batches
from core.errors import Forbidden, Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Person, Place
from core.staff.roles import Role


@ledger.writing()
def nominate_all(*, actor: Person, pairs: Iterable[tuple[Course, Person]]) -> list[Booking]:
    """All or nothing. Seats go in the order given, and the rest wait.

    Someone who waits for one course gives up that place on getting a seat on another.
    """
    require_anywhere(actor, Role.TI)
    pairs = list(pairs)
    if len({person.pk for _course, person in pairs}) < len(pairs):
        raise Refusal("named_twice", _("Someone is named twice."))
    bookings = _drafted(actor, pairs)
    seating.move(places_given_up(bookings), State.WITHDRAWN, actor)
    ledger.create_all(bookings, "booking.nominated", actor)
    seating.seated([each for each in bookings if each.state == State.BOOKED], actor)
    seating.tell(notices.WAITING, [each for each in bookings if each.state == State.WAITING], actor)
    return bookings


@ledger.writing()
def withdraw(*, actor: Person, booking: Booking) -> Booking:
    [booking] = seating.loaded(Booking.objects.filter(pk=booking.pk))
    permissions.check_withdraw(actor, booking)
    seating.release([booking], actor, notices.WITHDRAWN)
    return booking


def _drafted(actor: Person, pairs: list[tuple[Course, Person]]) -> list[Booking]:
    courses = (
        Course.objects.with_counts().select_related("kind").in_bulk({course.pk for course, _person in pairs})
    )
    people = Person.objects.select_related("place__parent__parent").in_bulk([each.pk for _c, each in pairs])
    sections = list(actor.appointments.in_force().filter(role=Role.TI).values_list("place", flat=True))
    places = set(Place.objects.within(sections).values_list("pk", flat=True))
    bookings = []
    for asked, named in pairs:
        course, person = courses[asked.pk], people[named.pk]
        _check(course, person, places)
        state = State.BOOKED if course.free > 0 else State.WAITING
        course.taken += state == State.BOOKED
        bookings.append(Booking(course=course, person=person, state=state, nominated_by=actor))
    return bookings


def _check(course: Course, person: Person, places: set[int]) -> None:
    if person.place_id not in places:
        message = _("%(person)s is not one of your operating staff.")
        raise Forbidden("not_your_staff", message % {"person": person})
    check_serving(person)
    check_bookable(course)
    permissions.check_suits(course, person)


def places_given_up(bookings: list[Booking]) -> list[Booking]:
    """The places on waiting lists that these unsaved bookings replace. A seat in their way refuses."""
    wanted = {booking.person_id: booking for booking in bookings}
    live = Booking.objects.live().select_related("course__kind", "person")
    held = [each for batch in batches(list(wanted)) for each in live.filter(person__in=batch)]
    held = [each for each in held if each.course.rules_out(wanted[each.person_id].course)]
    for each in held:
        still_hopes = each.course.stage == Stage.OPEN and wanted[each.person_id].state == State.WAITING
        if each.state == State.BOOKED or still_hopes:
            message = _("%(person)s is already nominated for the course of %(dates)s. Withdraw that first.")
            raise Refusal("already_booked", message % {"person": each.person, "dates": each.course.dates})
    return held
