from django import template

from quizzes.bank.question_types import TYPES

register = template.Library()


@register.filter
def part(code: str, name: str) -> str:
    """`{% include content.type|part:"key" %}` shows that partial of the type's template."""
    return f"{TYPES[code].template}#{name}"
