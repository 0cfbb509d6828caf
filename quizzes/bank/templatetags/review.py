from django import template

from core.dates import today
from core.staff.models import Person
from quizzes.bank.models import QuestionVersion
from quizzes.scenarios.registry import awaiting_review

register = template.Library()


@register.simple_tag
def count_to_review(user: Person) -> int:
    """Questions and scenarios, since the review lists both."""
    questions = QuestionVersion.objects.visible_to(user).awaiting_review_on(today())
    return questions.count() + len(awaiting_review(today()))
