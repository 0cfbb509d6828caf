"""What other pages ask about cases."""

from collections.abc import Collection

from competency.extensions.models import Case, CaseQuerySet
from core.compiled import compiled


def open_cases_of(people: Collection[int]) -> dict[int, Case]:
    """By person."""
    return {case.person_id: case for case in _open_cases(people)}


@compiled
def _open_cases(people: Collection[int]) -> CaseQuerySet:
    return Case.objects.open().filter(person__among=people)
