from typing import Any

from django import template

from core.dates import today
from core.staff.models import Person
from quizzes.practice.models import Round
from quizzes.practice.permissions import open_exam_of
from quizzes.practice.progress import mastery_by_rule

register = template.Library()


@register.inclusion_tag("practice/today.html")
def todays_practice(person: Person, second: object = False) -> dict[str, Any]:
    """Where the person's day stands. `second` is for a page that has its filled button already."""
    latest = Round.objects.filter(person=person, day=today(), rule=None).order_by("pk").last()
    marks = list(latest.turns.values_list("right", flat=True)) if latest else []
    return {
        "paused": open_exam_of(person) is not None,
        "done": bool(marks) and None not in marks,
        "score": marks.count(True),
        "total": len(marks),
        "mastery": mastery_by_rule(person)[0],
        "second": second,
    }
