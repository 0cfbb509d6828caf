"""Whose a paper is, and who may see keys and pictures because of one."""

from django.db.models import Q
from django.utils.translation import gettext as _

from core.errors import Forbidden, Refusal
from core.staff.authority import refusal_of
from core.staff.models import Person
from quizzes.attempts.models import EXAMINERS, Attempt, PrintedPaper
from quizzes.attempts.models.attempt import unfinished_by
from quizzes.attempts.models.charge import in_charge_of
from quizzes.bank.models import QuestionVersionQuerySet


def check_no_exam_running(person: Person) -> None:
    """Practice and old results could give away the keys of the paper in hand."""
    if any(each.is_exam and not each.is_abandoned for each in unfinished_by(person.pk)):
        raise Refusal("exam_running", _("You have an exam in progress. Finish it first."))


def check_not_a_candidate(person: Person) -> None:
    """For the bank and other people's keys. Nobody can tell at what hour a printed paper is being sat."""
    check_no_exam_running(person)
    if paper := PrintedPaper.objects.waiting().filter(person=person).defer("paper", "keys").first():
        message = _("Exam paper %(serial)s was printed for you. This opens once it is entered or cancelled.")
        raise Refusal("exam_running", message % {"serial": paper.serial})


def check_candidate(person: Person, attempt: Attempt) -> None:
    if attempt.person_id != person.pk:
        raise Forbidden("not_your_paper", _("Only the candidate can answer or finish a paper."))
    if attempt.printed:
        message = _("You are taking this exam on a printed paper. Your examiner enters the answers.")
        raise Forbidden("printed_paper", message)


def was_dealt(user: Person, versions: QuestionVersionQuerySet) -> bool:
    return versions.filter(answers__attempt__person=user).exists()


def examines_paper_with(user: Person, versions: QuestionVersionQuerySet) -> bool:
    """An examiner sees the pictures of the papers that they supervise or may review."""
    if not user.holds(*EXAMINERS) or refusal_of(check_not_a_candidate, user):
        return False
    papers = Attempt.objects.visible_to(user).filter(Q(finished_at__isnull=False) | in_charge_of(user))
    return papers.filter(answers__version__in=versions).exists()
