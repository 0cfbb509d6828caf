from typing import Any

from django.dispatch import receiver

from competency.certificates.services.standings import announce
from core.staff.models import Actor, Person
from core.staff.signals import people_changed


@receiver(people_changed)
def follow_post_and_service(people: list[Person], changed: set[str] | None, actor: Actor, **_: Any) -> None:
    if changed is None or changed & {"post", "left_on"}:
        announce([person.pk for person in people], actor)
