"""What other pages ask about cases."""

from collections.abc import Collection

from competency.extensions.models import Case


def open_cases_of(people: Collection[int]) -> dict[int, Case]:
    """By person."""
    cases = Case.objects.open().filter(person__among=people)
    # Few people have one, and a listing's query is slow to write.
    return {case.person_id: case for case in cases.for_listing()} if cases.exists() else {}
