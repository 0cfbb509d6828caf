"""A seat on a refresher course shows on the roster as training. Work already begun is never touched."""

from collections.abc import Sequence

from django.utils import timezone

from competency.refreshers.models import Booking
from competency.roster.models import Duty
from competency.roster.rules import Kind, State, is_day_off, is_training_day
from competency.roster.stops.services import recheck
from competency.roster.stops.states import withdraw
from competency.roster.training.notices import BACK, TAKEN_OFF, tell_keepers
from core.audit import ledger
from core.batches import batches
from core.dates import end_of, start_of, today
from core.staff.models import Actor


def put_on(*, actor: Actor, bookings: Sequence[Booking]) -> None:
    clashing, kept = [], set()
    for duty in _during(bookings):
        if is_training_day(duty) or _has_begun(duty):
            kept.add((duty.person_id, duty.day))
        else:
            clashing.append(duty)
    _take_off(clashing, actor)
    training = [
        Duty(
            person=booking.person,
            station=booking.person.place,
            day=day,
            code="T",
            kind=Kind.TRAINING,
            starts_at=start_of(day),
            ends_at=end_of(day),
        )
        for booking in bookings
        for day in booking.course.days
        if booking.person.place and day >= today() and (booking.person_id, day) not in kept
        if day <= (booking.person.left_on or day)
    ]
    ledger.create_all(training, "duty.assigned", actor)
    tell_keepers(TAKEN_OFF, [duty for duty in clashing if duty.kind != Kind.REST], actor)


def take_off(*, actor: Actor, bookings: Sequence[Booking]) -> None:
    training = [duty for duty in _during(bookings) if is_training_day(duty)]
    _take_off(training, actor)
    tell_keepers(BACK, training, actor)


def _has_begun(duty: Duty) -> bool:
    return hasattr(duty, "sign_on") or (duty.starts_at <= timezone.now() and not is_day_off(duty))


def _during(bookings: Sequence[Booking]) -> list[Duty]:
    """The trainees' duties on the days of their courses, from today."""
    courses = {booking.person_id: booking.course for booking in bookings}
    ahead = Duty.objects.filter(state__in=[State.ACTIVE, State.BLOCKED], day__gte=today())
    ahead = ahead.select_related("person", "station__parent__parent", "relieves", "sign_on")
    return [
        duty
        for batch in batches(list(courses))
        for duty in ahead.filter(person__in=batch)
        if courses[duty.person_id].first_day <= duty.day <= courses[duty.person_id].last_day
    ]


def _take_off(duties: list[Duty], actor: Actor) -> None:
    if unrelieved := withdraw(duties, actor):
        recheck(unrelieved, actor)
