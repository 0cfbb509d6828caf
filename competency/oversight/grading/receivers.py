from typing import Any

from django.dispatch import receiver

from competency.oversight.grading import notices, queries
from competency.oversight.models import Grading
from core.staff.models import Person
from core.staff.signals import people_changed


@receiver(people_changed)
def follow_transfer(people: list[Person], changed: set[str] | None, **_: Any) -> None:
    """What is unfinished goes to the officers of the new place."""
    if not changed or "place" not in changed:
        return
    moved, related = [each.pk for each in people], ("person__place__parent__parent__parent", "signature")
    if waiting := list(Grading.objects.waiting().filter(person__among=moved).select_related(*related)):
        notices.ask_to_countersign(waiting)
    if returned := list(queries.to_grade_again().filter(person__among=moved).select_related(*related)):
        notices.ask_to_grade_again(returned)
