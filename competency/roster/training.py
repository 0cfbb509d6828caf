"""A seat on a refresher course shows on the roster as training. Work already begun is never touched."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any
from uuid import uuid4

from django.dispatch import receiver
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from competency.refreshers.models import Booking
from competency.refreshers.signals import seats_given_up, seats_taken
from competency.roster.models import Duty
from competency.roster.permissions import WRITERS
from competency.roster.rules import Kind, State, is_day_off
from competency.roster.services.blocking import recheck
from competency.roster.services.states import move
from core.audit import ledger
from core.batches import batches
from core.dates import end_of, start_of, today
from core.errors import Refusal
from core.notices import kinds
from core.notices.services import compose, deliver
from core.staff.authority import Officers
from core.staff.models import Actor

TAKEN_OFF = kinds.Kind(
    "roster.taken_off_for_course",
    _("%(person)s goes on a refresher course. Duties taken off: %(count)s, the first on %(day)s."),
    urgent=True,
)
BACK = kinds.Kind(
    "roster.back_from_course",
    _("The training of %(person)s from %(day)s is off the roster. Those days are free."),
)


@receiver(seats_taken)
def put_on(bookings: Sequence[Booking], actor: Actor, **_options: Any) -> None:
    clashing, kept = [], set()
    for duty in _during(bookings):
        if _is_training_day(duty) or _has_begun(duty):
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
    ]
    ledger.create_all(training, "duty.assigned", actor)
    _tell(TAKEN_OFF, [duty for duty in clashing if duty.kind != Kind.REST], actor)


@receiver(seats_given_up)
def take_off(bookings: Sequence[Booking], actor: Actor, **_options: Any) -> None:
    training = [duty for duty in _during(bookings) if _is_training_day(duty)]
    _take_off(training, actor)
    _tell(BACK, training, actor)


def check_not_on_course(duty: Duty) -> None:
    """Training that a booking put on the roster comes off only with the booking."""
    seats = Booking.objects.filter(person=duty.person_id).upcoming()
    if _is_training_day(duty) and (
        seat := seats.filter(course__first_day__lte=duty.day, course__last_day__gte=duty.day).first()
    ):
        message = _("%(person)s is on the refresher course of %(dates)s. The TI must withdraw that first.")
        raise Refusal("on_course", message % {"person": duty.person, "dates": seat.course.dates})


def _has_begun(duty: Duty) -> bool:
    return hasattr(duty, "sign_on") or (duty.starts_at <= timezone.now() and not is_day_off(duty))


def _is_training_day(duty: Duty) -> bool:
    return duty.kind == Kind.TRAINING and is_day_off(duty)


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
    move(duties, "duty.cancelled", actor, state=State.CANCELLED)
    if relieved := [duty.relieves for duty in duties if duty.relieves]:
        move(relieved, "duty.relief_withdrawn", actor, state=State.BLOCKED)
        recheck({duty.person_id for duty in relieved}, actor)


def _tell(kind: kinds.Kind, duties: list[Duty], actor: Actor) -> None:
    """Whoever keeps a station's roster hears once about each person."""
    if not duties:
        return
    officers, grouped = Officers(), defaultdict(list)
    for duty in duties:
        for reader in set(officers.over(duty.station, *WRITERS)) - {actor}:
            grouped[reader, duty.person].append(duty)
    deliver(
        notice
        for (reader, person), theirs in grouped.items()
        for notice in compose(
            kind,
            [reader],
            event=uuid4(),
            link=theirs[0].get_absolute_url(),
            person=person,
            count=len(theirs),
            day=theirs[0].day,
        )
    )
