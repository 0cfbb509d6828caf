from typing import Any

from django.dispatch import receiver

from competency.certificates.signals import cover_changed
from competency.extensions.services import follow_register
from core.batches import batches
from core.staff.models import Actor, Person
from core.staff.signals import people_changed


@receiver(cover_changed)
def follow_cover(person_ids: list[int], actor: Actor, **_: Any) -> None:
    follow_register(person_ids=person_ids, actor=actor)


@receiver(people_changed)
def follow_grade_and_posting(people: list[Person], changed: set[str] | None, actor: Actor, **_: Any) -> None:
    # A new post or leaving date arrives as a change of cover.
    if changed and changed & {"grade", "place"}:
        for batch in batches([person.pk for person in people]):
            follow_register(person_ids=batch, actor=actor)
