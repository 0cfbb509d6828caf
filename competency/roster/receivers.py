from collections.abc import Sequence
from typing import Any

from django.dispatch import receiver

from competency.certificates.signals import cover_changed
from competency.refreshers.models import Booking
from competency.refreshers.signals import seats_given_up, seats_taken
from competency.roster.services import training
from competency.roster.services.blocking import recheck
from core.staff.models import Actor


@receiver(cover_changed)
def follow_cover(person_ids: list[int], actor: Actor, **_: Any) -> None:
    recheck(person_ids, actor)


@receiver(seats_taken)
def show_training(bookings: Sequence[Booking], actor: Actor, **_: Any) -> None:
    training.put_on(actor=actor, bookings=bookings)


@receiver(seats_given_up)
def clear_training(bookings: Sequence[Booking], actor: Actor, **_: Any) -> None:
    training.take_off(actor=actor, bookings=bookings)
