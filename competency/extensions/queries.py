"""What other pages ask about cases."""

from collections.abc import Collection

from competency.extensions.models import Case


def open_cases_of(people: Collection[int]) -> dict[int, Case]:
    """By person."""
    cases = Case.objects.open().filter(person__among=people).for_listing()
    return {case.person_id: case for case in cases}
