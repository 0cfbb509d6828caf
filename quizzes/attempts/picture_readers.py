"""Who may see a question's pictures because of a paper."""

from django.db.models import Q

from core.staff.authority import refusal_of
from core.staff.models import Person
from quizzes.attempts.models import EXAMINERS, Attempt
from quizzes.attempts.models.charge import in_charge_of
from quizzes.attempts.permissions import check_not_a_candidate
from quizzes.bank.models import QuestionVersionQuerySet


def was_dealt(user: Person, versions: QuestionVersionQuerySet) -> bool:
    return versions.filter(answers__attempt__person=user).exists()


def examines_paper_with(user: Person, versions: QuestionVersionQuerySet) -> bool:
    """An examiner sees the pictures of the papers that they supervise or may review."""
    if not user.holds(*EXAMINERS) or refusal_of(check_not_a_candidate, user):
        return False
    papers = Attempt.objects.visible_to(user).filter(Q(finished_at__isnull=False) | in_charge_of(user))
    return papers.filter(answers__version__in=versions).exists()
