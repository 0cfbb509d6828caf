"""A seat on a refresher course shows on the roster as training. Work already begun is never touched."""

from collections import defaultdict
from collections.abc import Sequence
from uuid import uuid4

from django.utils import timezone

from competency.refreshers.models import Booking
from competency.roster import notices
from competency.roster.models import Duty
from competency.roster.permissions import WRITERS
from competency.roster.rules import Kind, State, is_day_off, is_training_day
from competency.roster.services.blocking import recheck
from competency.roster.services.states import withdraw
from core.audit import ledger
from core.batches import batches
from core.dates import end_of, start_of, today
from core.notices import kinds
from core.notices.services import compose, deliver
from core.staff.authority import Officers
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
    _tell(notices.TAKEN_OFF, [duty for duty in clashing if duty.kind != Kind.REST], actor)


def take_off(*, actor: Actor, bookings: Sequence[Booking]) -> None:
    training = [duty for duty in _during(bookings) if is_training_day(duty)]
    _take_off(training, actor)
    _tell(notices.BACK, training, actor)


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
