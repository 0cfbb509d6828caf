"""The days of a course that had passed before it was known who never came."""

from competency.refreshers.models import Booking
from competency.refreshers.rules import State as Seat
from competency.roster.models import Duty
from competency.roster.rules import Kind, State, is_training_day
from competency.roster.stops.states import move
from core.audit import ledger
from core.dates import day_of, today
from core.staff.models import Actor


def put_right(*, actor: Actor, booking: Booking) -> None:
    """They come off the roster. If the trainee came after all, they return to the days still empty."""
    days = [day for day in booking.course.days if day_of(booking.nominated_at) <= day < today()]
    past = Duty.objects.filter(person=booking.person, day__in=days)
    training = [duty for duty in past.filter(kind=Kind.TRAINING) if is_training_day(duty)]
    if booking.state != Seat.BOOKED:
        shown = [duty for duty in training if duty.state == State.ACTIVE]
        move(shown, "duty.cancelled", actor, state=State.CANCELLED)
        return
    filled = set(past.on_roster().values_list("day", flat=True))
    lost = {duty.day: duty for duty in training if duty.day not in filled}
    same = ("person_id", "station_id", "day", "code", "kind", "starts_at", "ends_at")
    again = [Duty(**{name: getattr(duty, name) for name in same}) for duty in lost.values()]
    ledger.create_all(again, "duty.assigned", actor)
