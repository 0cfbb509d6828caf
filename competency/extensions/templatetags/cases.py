"""For the planner's list, whose code lies below this app and knows of no case."""

from django import template

from competency.extensions.models import Case
from competency.extensions.queries import open_cases_of

register = template.Library()


@register.simple_tag
def open_cases(person_ids: list[int]) -> dict[int, Case]:
    return open_cases_of(person_ids)


@register.filter
def case_of(cases: dict[int, Case], person_id: int) -> Case | None:
    return cases.get(person_id)
