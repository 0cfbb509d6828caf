"""A seat on a course, or a resit, shows on the roster as training. Work already begun is never touched."""

from collections.abc import Sequence
from datetime import date

from competency.refreshers.models import Booking, Resit
from competency.refreshers.rules import SEATED
from competency.roster.displacement import services as displacement
from competency.roster.displacement.queries import has_begun, waiting
from competency.roster.models import Absence, AbsenceKind, Duty
from competency.roster.rules import Kind, State, is_training_day
from competency.roster.training.notices import BACK, TAKEN_OFF, tell_keepers
from competency.roster.training.queries import cause_of, offers
from core.audit import ledger
from core.batches import batches
from core.dates import end_of, start_of, today
from core.staff.models import Actor


def put_on(*, actor: Actor, bookings: Sequence[Booking], on: date | None = None) -> None:
    """For the days of each course, or else `on` the day of a resit."""
    clashing, kept = [], set()
    for duty in _during(bookings, on):
        if is_training_day(duty) or has_begun(duty):
            kept.add((duty.person_id, duty.day))
        else:
            clashing.append(duty)
    causes = {booking.person_id: cause_of(booking) for booking in bookings}
    displacement.displace_each({duty: causes[duty.person_id] for duty in clashing}, actor)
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
        for day in _days(booking, on)
        if booking.person.place and day >= today() and (booking.person_id, day) not in kept
        if day <= (booking.person.left_on or day)
    ]
    ledger.create_all(training, "duty.assigned", actor)
    tell_keepers(TAKEN_OFF, [duty for duty in clashing if duty.kind != Kind.REST], actor)


def take_off(*, actor: Actor, bookings: Sequence[Booking], on: date | None = None) -> None:
    days, people = _freed(bookings, on), [booking.person_id for booking in bookings]
    training = [
        duty for duty in _during(bookings, on) if is_training_day(duty) and (duty.person_id, duty.day) in days
    ]
    displacement.take_off(training, actor)
    # A retirement takes the days off the roster before it frees the seat.
    taken = waiting().filter(person__among=people, kind=Kind.TRAINING).select_related("displacement")
    for duty in taken:
        if is_training_day(duty) and (booking := days.get((duty.person_id, duty.day))):
            displacement.pass_on(cause_of(booking), [duty])
    tell_keepers(BACK, training, actor, offers(bookings))


def _days(booking: Booking, on: date | None) -> list[date]:
    return [on] if on else booking.course.days


def _freed(bookings: Sequence[Booking], on: date | None) -> dict[tuple[int, date], Booking]:
    """By person and day. A day stays while a resit, a course or an absence for training also holds it."""
    days = {(booking.person_id, day): booking for booking in bookings for day in _days(booking, on)}
    people = [booking.person_id for booking in bookings]
    held = list(
        Resit.objects.pending().filter(booking__person__among=people).values_list("booking__person", "day")
    )
    if on:
        seats = Booking.objects.filter(
            person__among=people, state__in=SEATED, course__first_day__lte=on, course__last_day__gte=on
        )
        held += [(person, on) for person in seats.values_list("person", flat=True)]
    for each in held:
        days.pop(each, None)
    theirs = Absence.objects.standing().filter(person__among=people)
    for absence in theirs.filter(kind=AbsenceKind.TRAINING, last_day__gte=today()):
        for day in absence.days:
            days.pop((absence.person_id, day), None)
    return days


def _during(bookings: Sequence[Booking], on: date | None) -> list[Duty]:
    """The trainees' duties on those days, from today."""
    days = {(booking.person_id, day) for booking in bookings for day in _days(booking, on)}
    ahead = Duty.objects.filter(state__in=[State.ACTIVE, State.BLOCKED], day__gte=today())
    ahead = ahead.select_related("person", "station__parent__parent", "relieves", "sign_on")
    return [
        duty
        for batch in batches(list({booking.person_id for booking in bookings}))
        for duty in ahead.filter(person__in=batch)
        if (duty.person_id, duty.day) in days
    ]
