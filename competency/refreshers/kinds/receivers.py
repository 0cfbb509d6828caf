from typing import Any

from django.dispatch import receiver

from competency.refreshers.kinds.services import furnish
from core.staff.models import Actor, Place
from core.staff.roles import PlaceKind
from core.staff.signals import place_added


@receiver(place_added)
def furnish_institute(place: Place, actor: Actor, **_options: Any) -> None:
    if place.kind == PlaceKind.INSTITUTE:
        furnish(place, actor)
