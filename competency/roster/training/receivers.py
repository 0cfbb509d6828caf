from collections.abc import Sequence
from datetime import date
from typing import Any

from django.dispatch import receiver

from competency.refreshers.bookings import rostered
from competency.refreshers.models import Booking
from competency.refreshers.signals import no_show_changed, resit_changed, seats_given_up, seats_taken
from competency.roster.training import past, queries, services
from core.staff.models import Actor

rostered.register(rostered.Readers(queries.leave_lost, queries.offers, queries.is_away))


@receiver(seats_taken)
def show_training(bookings: Sequence[Booking], actor: Actor, **_: Any) -> None:
    services.put_on(actor=actor, bookings=bookings)


@receiver(seats_given_up)
def clear_training(bookings: Sequence[Booking], actor: Actor, **_: Any) -> None:
    services.take_off(actor=actor, bookings=bookings)


@receiver(no_show_changed)
def correct_past_training(booking: Booking, actor: Actor, **_: Any) -> None:
    past.put_right(actor=actor, booking=booking)


@receiver(resit_changed)
def show_resit(booking: Booking, was: date | None, day: date | None, actor: Actor, **_: Any) -> None:
    if was:
        services.take_off(actor=actor, bookings=[booking], on=was)
    if day:
        services.put_on(actor=actor, bookings=[booking], on=day)
