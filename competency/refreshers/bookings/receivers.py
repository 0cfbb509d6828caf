from typing import Any

from django.dispatch import receiver

from competency.refreshers import notices, seating
from competency.refreshers.models import Booking
from core.batches import batches
from core.dates import today
from core.staff.models import Actor, Person
from core.staff.signals import people_changed


@receiver(people_changed)
def free_seats(people: list[Person], changed: set[str] | None, actor: Actor, **_options: Any) -> None:
    """A seat is no use to someone who leaves service or the cadre before the course."""
    if not (changed and changed & {"post", "left_on"}):
        return
    ahead = Booking.objects.live().filter(course__first_day__gte=today())
    for batch in batches(people):
        useless = [each for each in seating.loaded(ahead.filter(person__in=batch)) if not each.is_of_use]
        seating.release(useless, actor, notices.WITHDRAWN)
