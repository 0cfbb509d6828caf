from django.utils.translation import gettext as _

from core.errors import Forbidden
from core.staff.models import Person
from quizzes.bank.models import QuestionVersion


def check_second_person(actor: Person, version: QuestionVersion) -> None:
    if version.author_id == actor.pk:
        raise Forbidden("own_question", _("You wrote this question, so someone else must approve it."))
