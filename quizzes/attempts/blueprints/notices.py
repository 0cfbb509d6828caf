from typing import Any

from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose
from core.staff.models import Person
from quizzes.attempts.models import Quiz

ASSIGNED = Kind("quiz.assigned", _("You are asked to sit “%(quiz)s”."))
STARVED = Kind(
    "quiz.starved",
    _("Correction slip %(number)s leaves “%(quiz)s” short of questions. See what it needs."),
    for_officers=True,
)


def about(quiz: Quiz, kind: Kind, to: list[Person], **details: Any) -> list[Notice]:
    return compose(kind, to, quiz=quiz.title, quiz_hi=quiz.title_hi, **details)
