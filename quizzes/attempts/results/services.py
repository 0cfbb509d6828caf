"""Marking a paper, and marking it again."""

from django.db import transaction
from django.db.models import Case, When
from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Actor, Person
from quizzes.attempts.models import Answer, Attempt, Cause, Regrade, Result
from quizzes.attempts.models.attempt import AttemptQuerySet
from quizzes.attempts.results import scores
from quizzes.attempts.signals import paper_marked, pass_changed, score_changed


def finish_overdue(attempts: AttemptQuerySet) -> int:
    """Marks, from what was saved, those whose time ran out. Walking away cannot hide a failure."""
    return sum(mark(attempt, ledger.System.JOB).finished_at is not None for attempt in attempts.overdue())


def finish_abandoned(attempts: AttemptQuerySet) -> int:
    """The same, but an exam waits for as long as its examiner may add time."""
    return finish_overdue(attempts.abandoned())


def mark(attempt: Attempt, actor: Actor) -> Attempt:
    """The first marking. The caller has checked that the actor may end the paper."""
    for_lack_of_time = attempt.is_overdue or isinstance(actor, ledger.System)
    with ledger.writing() if attempt.is_exam else transaction.atomic():
        attempt = Attempt.objects.select_for_update().get(pk=attempt.pk)
        # Time may have been added since the caller read the deadline.
        if attempt.finished_at or (for_lack_of_time and not attempt.is_overdue):
            return attempt
        answers = _mark_rows(attempt)
        result, now = scores.result_of(attempt, answers), timezone.now()
        attempt.finished_at = min(now, attempt.deadline or now)
        attempt.practice_score = None if attempt.is_exam else result.score
        attempt.save(update_fields=["finished_at", "practice_score"])
        if attempt.is_exam:
            result.at, result.answers_digest = now, scores.digest(attempt, answers)
            ledger.save(result, "exam.marked", actor)
        paper_marked.send(Attempt, attempt=attempt, answers=answers)
        return attempt


@ledger.writing()
def remark(
    attempt: Attempt, *, actor: Person, cause: Cause, reason: str, regrade: Regrade | None = None
) -> Result:
    """Marks a finished exam again from its rows, which the caller has changed in the same transaction."""
    attempt = Attempt.objects.select_for_update().get(pk=attempt.pk)
    before = attempt.results.last()
    if before is None:
        raise Refusal("not_marked", _("Only a finished exam can be marked again."))
    answers = _mark_rows(attempt)
    result = scores.result_of(attempt, answers)
    result.at, result.answers_digest = timezone.now(), scores.digest(attempt, answers)
    result.cause, result.by, result.reason, result.regrade = cause, actor, reason, regrade
    ledger.save(result, "exam.remarked", actor)
    if result.passed != before.passed:
        pass_changed.send(Result, result=result)
    if (result.percent, result.passed) != (before.percent, before.passed):
        score_changed.send(Result, before=before, result=result)
    return result


def _mark_rows(attempt: Attempt) -> list[Answer]:
    answers = list(attempt.answers.select_for_update().defer("explanation"))
    scores.mark(attempt, answers)
    right = [answer.position for answer in answers if answer.mark]
    attempt.answers.update(mark=Case(When(position__in=right, then=1), default=0))
    return answers
