"""Who may see a question's pictures because of a paper."""

from django.db.models import Q

from core.staff.models import Person
from quizzes.attempts.models import EXAMINERS, Attempt
from quizzes.bank.models import QuestionVersionQuerySet


def was_dealt(user: Person, versions: QuestionVersionQuerySet) -> bool:
    return versions.filter(answers__attempt__person=user).exists()


def examines_paper_with(user: Person, versions: QuestionVersionQuerySet) -> bool:
    """An examiner sees the pictures of the papers that they supervise or may review."""
    papers = Attempt.objects.visible_to(user).filter(Q(finished_at__isnull=False) | Q(sitting__examiner=user))
    return user.holds(*EXAMINERS) and papers.filter(answers__version__in=versions).exists()
