from django.utils.translation import gettext as _

from core.errors import Forbidden, Refusal
from core.staff.models import Person
from quizzes.bank.models import QuestionVersion


def check_second_person(actor: Person, version: QuestionVersion) -> None:
    if version.author_id == actor.pk:
        raise Forbidden("own_question", _("You wrote this question, so someone else must approve it."))


def check_current(read: QuestionVersion) -> QuestionVersion:
    """The version afresh, if it is still the question's latest."""
    fresh = QuestionVersion.objects.current().for_listing().filter(pk=read.pk).first()
    if fresh is None:
        message = _("Someone has changed this question since you opened it. Read it again.")
        raise Refusal("question_changed", message)
    return fresh
