from django import template

from core.dates import today
from core.staff.models import Person
from quizzes.bank.models import QuestionVersion

register = template.Library()


@register.simple_tag
def count_to_review(user: Person) -> int:
    return QuestionVersion.objects.visible_to(user).awaiting_review_on(today()).count()
