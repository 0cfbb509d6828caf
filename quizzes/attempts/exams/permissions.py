from django.utils.translation import gettext as _

from core.errors import Forbidden, Refusal
from core.staff.models import Person
from quizzes.attempts.blueprints.permissions import check_window
from quizzes.attempts.models import Quiz
from quizzes.attempts.models.quiz import quiz_set_for
from quizzes.attempts.papers.permissions import check_no_exam_running


def check_start(person: Person, quiz: Quiz) -> None:
    if quiz.found_for != person.pk and not quiz_set_for(person, quiz.pk):
        raise Forbidden("not_set_for_you", _("This test is not set for you."))
    check_window(quiz)
    if quiz.tries is not None and quiz.attempts.filter(person=person).count() >= quiz.tries:
        raise Refusal("no_tries_left", _("You have used all your tries at this test."))
    if not quiz.is_exam:
        check_no_exam_running(person)
