"""Arrivals, no-shows, walk-ins and substitutes, and undoing each. A second tap changes nothing."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from competency.refreshers import seating
from competency.refreshers.arrivals import notices, permissions, seats
from competency.refreshers.models import Arrival, Booking, Course, State, Way
from competency.refreshers.signals import no_show_changed
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Person


@ledger.writing()
def arrive(*, actor: Person, bookings: Iterable[Booking]) -> list[Arrival]:
    """All or nothing."""
    asked = seating.loaded(Booking.objects.filter(pk__in=[each.pk for each in bookings]))
    for course in {each.course for each in asked}:
        permissions.check_enter(actor, course)
    for booking in asked:
        permissions.check_seated(booking)
    known = {each.booking_id: each for each in Arrival.objects.came().filter(booking__in=asked)}
    new = [_entry(each, Way.CAME, actor) for each in asked if each.pk not in known]
    return [*known.values(), *ledger.create_all(new, "arrival.entered", actor)]


@ledger.writing()
def no_show(*, actor: Person, booking: Booking) -> Arrival:
    """The seat goes to the first in line, while enough of the course is left for them to pass it."""
    booking = seats.afresh(booking)
    permissions.check_change_seats(actor, booking.course)
    if booking.state == State.NO_SHOW:
        return booking.arrivals.standing().get()
    permissions.check_never_came(booking)
    seats.give_up(booking, State.NO_SHOW, actor)
    no_show_changed.send(Booking, booking=booking, actor=actor)
    arrival = _entry(booking, Way.NO_SHOW, actor)
    arrival.seat_to = called = seats.next_in_line(booking.course)
    ledger.save(arrival, "arrival.entered", actor)
    notices.tell(notices.NO_SHOW, booking, arrival, actor)
    if called:
        seats.take(called, actor)
        notices.tell(notices.CALLED, called, arrival, actor)
    return arrival


@ledger.writing()
def walk_in(*, actor: Person, course: Course, person: Person) -> Arrival:
    """Someone who is here takes a free seat, ahead of those who wait elsewhere."""
    course = Course.objects.get(pk=course.pk)
    permissions.check_change_seats(actor, course)
    if done := _joined(course, person, Way.WALK_IN, None):
        return done
    booking = _newcomer(course, person, actor)
    if not seats.is_free(course):
        message = _("Every seat is taken. Enter them as a substitute, or add a seat to the course.")
        raise Refusal("course_full", message)
    return _join(booking, Way.WALK_IN, None, actor)


@ledger.writing()
def substitute(*, actor: Person, booking: Booking, person: Person) -> Arrival:
    """The person takes this booking's seat, so the waiting list does not move."""
    replaced = seats.afresh(booking)
    permissions.check_change_seats(actor, replaced.course)
    if done := _joined(replaced.course, person, Way.SUBSTITUTE, replaced):
        return done
    permissions.check_never_came(replaced)
    newcomer = _newcomer(replaced.course, person, actor)
    seats.give_up(replaced, State.WITHDRAWN, actor)
    no_show_changed.send(Booking, booking=replaced, actor=actor)
    arrival = _join(newcomer, Way.SUBSTITUTE, replaced, actor)
    notices.tell(notices.REPLACED, replaced, arrival, actor)
    return arrival


@ledger.writing()
def undo(*, actor: Person, arrival: Arrival) -> Arrival:
    arrival = Arrival.objects.get(pk=arrival.pk)
    arrival.booking = booking = seats.afresh(arrival.booking)
    if arrival.undone:
        permissions.check_enter(actor, booking.course)
        return arrival
    permissions.check_undo(actor, arrival)
    arrival.undone = True
    ledger.save(arrival, "arrival.undone", actor)
    if arrival.way == Way.NO_SHOW:
        _seat_again(booking, arrival, actor)
    elif arrival.way != Way.CAME:
        waited_here = booking.pk in arrival.places_left
        _take_back(booking, State.WAITING if waited_here else State.WITHDRAWN, arrival, actor)
        seats.put_back_in_line(arrival.places_left, actor)
        if arrival.in_place_of:
            _seat_again(seats.afresh(arrival.in_place_of), arrival, actor)
        if not waited_here:
            seating.move_up([booking.course_id], actor)
    return arrival


def _entry(booking: Booking, way: Way, actor: Person) -> Arrival:
    return Arrival(booking=booking, person=booking.person, way=way, by=actor)


def _joined(course: Course, person: Person, way: Way, replaced: Booking | None) -> Arrival | None:
    seated = Arrival.objects.standing().filter(booking__in=course.bookings.upcoming())
    return seated.filter(person=person, way=way, in_place_of=replaced).first()


def _newcomer(course: Course, person: Person, actor: Person) -> Booking:
    person = Person.objects.select_related("place__parent__parent").get(pk=person.pk)
    permissions.check_newcomer(course, person)
    in_line = seating.loaded(course.bookings.waiting().filter(person=person))
    return in_line[0] if in_line else Booking(course=course, person=person, nominated_by=actor)


def _join(booking: Booking, way: Way, replaced: Booking | None, actor: Person) -> Arrival:
    places_left = seats.take(booking, actor)
    arrival = _entry(booking, way, actor)
    arrival.in_place_of, arrival.places_left = replaced, places_left
    ledger.save(arrival, "arrival.entered", actor)
    notices.tell(notices.JOINED, booking, arrival, actor)
    return arrival


def _take_back(booking: Booking, state: State, arrival: Arrival, actor: Person) -> None:
    seats.give_up(booking, state, actor)
    no_show_changed.send(Booking, booking=booking, actor=actor)
    notices.tell(notices.SEAT_LOST, booking, arrival, actor)


def _seat_again(booking: Booking, arrival: Arrival, actor: Person) -> None:
    seats.check_can_sit(booking)
    if not seats.is_free(booking.course):
        called = seats.last_called(booking.course)
        permissions.check_never_came(called)
        _take_back(called, State.WAITING, arrival, actor)
    seats.take(booking, actor)
    no_show_changed.send(Booking, booking=booking, actor=actor)
    notices.tell(notices.SEAT_BACK, booking, arrival, actor)
