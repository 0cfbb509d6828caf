from django import template
from django.utils.translation import gettext as _

from core.staff.models import Person
from quizzes.attempts.models import EXAMINERS

register = template.Library()


@register.filter
def exams_title(user: Person) -> str:
    """What the reader's menu calls this part."""
    return _("Exams") if user.holds(*EXAMINERS) else _("Practice")
