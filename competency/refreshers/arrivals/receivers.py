from collections.abc import Sequence
from typing import Any

from django.dispatch import receiver

from competency.refreshers.models import Arrival, Booking
from competency.refreshers.signals import seats_taken
from core.audit import ledger
from core.dates import today
from core.staff.models import Actor


@receiver(seats_taken)
def await_again(bookings: Sequence[Booking], actor: Actor, **_options: Any) -> None:
    """Whoever had come to a course that is then put off must come again."""
    if ahead := [each.pk for each in bookings if each.course.first_day > today()]:
        for arrival in Arrival.objects.came().filter(booking__among=ahead):
            arrival.undone = True
            ledger.save(arrival, "arrival.undone", actor)
