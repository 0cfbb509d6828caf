"""What exams add to the checks of lower floors."""

from collections.abc import Iterator

from django.db.models import Q
from django.utils.translation import gettext as _

from core.staff.models import Person
from quizzes.attempts import scoring
from quizzes.attempts.models import EXAMINERS, Attempt, Result
from quizzes.bank.models import QuestionVersionQuerySet


def altered_exams() -> Iterator[str]:
    """Answers stay out of the ledger, so each exam is held against the hash in its latest result."""
    marked = Attempt.objects.filter(pk__in=Result.objects.values("attempt")).order_by("pk")
    for attempt in marked.prefetch_related("results", "answers").iterator(200):
        result = attempt.result
        if result is None or result.answers_digest != scoring.digest(attempt, list(attempt.answers.all())):
            yield _("Exam %(number)s was altered after it was marked.") % {"number": attempt.pk}


def was_dealt(user: Person, versions: QuestionVersionQuerySet) -> bool:
    return versions.filter(answers__attempt__person=user).exists()


def examines_paper_with(user: Person, versions: QuestionVersionQuerySet) -> bool:
    """An examiner sees the pictures of the papers that they supervise or may review."""
    papers = Attempt.objects.visible_to(user).filter(Q(finished_at__isnull=False) | Q(sitting__examiner=user))
    return user.holds(*EXAMINERS) and papers.filter(answers__version__in=versions).exists()
