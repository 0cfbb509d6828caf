from typing import Any

from django.dispatch import receiver

from competency.requirements.signals import cover_changed
from competency.roster.stops.services import recheck
from core.staff.models import Actor


@receiver(cover_changed)
def follow_cover(person_ids: list[int], actor: Actor, **_: Any) -> None:
    recheck(person_ids, actor)
