"""What exams add to the verification of the ledger."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from core.audit import verification
from core.audit.faults import Fault
from quizzes.attempts.models import Attempt, Result
from quizzes.attempts.results import scores


def altered_exams() -> Iterator[Fault]:
    """Answers stay out of the ledger, so each exam is held against the hash in its latest result."""
    text = _("Exam %(number)s was altered after it was marked.")
    marked = Attempt.objects.filter(pk__in=Result.objects.values("attempt")).order_by("pk")
    for attempt in marked.prefetch_related("results", "answers").iterator(200):
        result = attempt.result
        if result is None or result.answers_digest != scores.digest(attempt, list(attempt.answers.all())):
            yield Fault(text, {"number": attempt.pk}, attempt.person_id)


verification.register(altered_exams)
