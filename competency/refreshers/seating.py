"""What follows when seats are taken and given up. Everything here runs under the ledger's lock."""

from collections.abc import Collection, Sequence
from uuid import uuid4

from django.db.models import QuerySet

from competency.refreshers import notices
from competency.refreshers.models import Booking, Course
from competency.refreshers.rules import State
from competency.refreshers.signals import seats_given_up, seats_taken
from core.audit import ledger
from core.batches import batches
from core.notices.kinds import Kind
from core.notices.services import compose, deliver
from core.staff.authority import Officers
from core.staff.models import Actor
from core.staff.roles import Role


def loaded(bookings: QuerySet[Booking]) -> list[Booking]:
    return list(bookings.select_related("course__institute", "course__kind", "person__place__parent__parent"))


def move(bookings: Sequence[Booking], state: State, actor: Actor) -> None:
    for batch in batches(bookings):
        Booking.objects.filter(pk__in=[booking.pk for booking in batch]).update(state=state)
        for booking in batch:
            booking.state = state
        ledger.enter(batch, f"booking.{state}", actor)


def tell(kind: Kind, bookings: Sequence[Booking], actor: Actor, *also: Role) -> None:
    """Tells each trainee and their TI, but not whoever acted."""
    if not bookings:
        return
    officers = Officers()
    deliver(
        notice
        for each in bookings
        for notice in compose(
            kind,
            {each.person, *officers.over(each.person.place, Role.TI, *also)} - {actor},
            event=uuid4(),
            link=each.get_absolute_url(),
            person=each.person,
            dates=each.course.dates,
        )
    )


def seated(bookings: Sequence[Booking], actor: Actor, kind: Kind = notices.BOOKED) -> None:
    if bookings:
        seats_taken.send(Booking, bookings=bookings, actor=actor)
        tell(kind, bookings, actor)


def release(bookings: Sequence[Booking], actor: Actor, kind: Kind) -> None:
    """Withdraws live bookings, and gives their seats to those who wait."""
    held = [booking for booking in bookings if booking.state == State.BOOKED]
    move(bookings, State.WITHDRAWN, actor)
    tell(kind, bookings, actor)
    if held:
        seats_given_up.send(Booking, bookings=held, actor=actor)
        move_up({booking.course_id for booking in held}, actor)


def move_up(course_ids: Collection[int], actor: Actor) -> None:
    for course in Course.objects.bookable().filter(pk__in=course_ids).with_counts():
        first_in_line = loaded(course.bookings.waiting())[: course.free]
        move(first_in_line, State.BOOKED, actor)
        seated(first_in_line, actor)
