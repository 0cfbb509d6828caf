"""Marking a paper, and marking it again."""

from collections.abc import Collection, Iterable
from itertools import chain

from django.db import transaction
from django.db.models import Case, QuerySet, When
from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.batches import batches
from core.compiled import Update, compiled, compiled_update
from core.errors import Refusal
from core.staff.models import Actor, Person
from quizzes.attempts.models import Answer, Attempt, Cause, Regrade, Result
from quizzes.attempts.models.attempt import AttemptQuerySet
from quizzes.attempts.results import scores
from quizzes.attempts.signals import paper_marked, pass_changed, passes_changed, scores_changed

EXAMS_AT_ONCE = 200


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
        answers = _mark_rows([attempt])[attempt]
        result, now = scores.result_of(attempt, answers), timezone.now()
        attempt.finished_at = min(now, attempt.deadline or now)
        attempt.practice_score = None if attempt.is_exam else result.score
        attempt.save(update_fields=["finished_at", "practice_score"])
        if attempt.is_exam:
            result.at, result.answers_digest = now, scores.digest(attempt, answers)
            ledger.save(result, "exam.marked", actor)
        paper_marked.send(Attempt, attempt=attempt, answers=answers)
        return attempt


def remark(
    attempt: Attempt, *, actor: Person, cause: Cause, reason: str, regrade: Regrade | None = None
) -> Result:
    return remark_all([attempt], actor=actor, cause=cause, reason=reason, regrade=regrade)[0]


@ledger.writing()
def remark_all(
    attempts: Iterable[Attempt], *, actor: Person, cause: Cause, reason: str, regrade: Regrade | None = None
) -> list[Result]:
    """Marks finished exams again from their rows, which the caller has changed in the same transaction."""
    changes: list[tuple[Result, Result]] = []
    for batch in batches(sorted({attempt.pk for attempt in attempts}), EXAMS_AT_ONCE):
        markings = _marked_again(batch)
        for _before, result in markings:
            result.cause, result.by, result.reason, result.regrade = cause, actor, reason, regrade
        ledger.create_all([result for _before, result in markings], "exam.remarked", actor)
        changes += markings
    _announce(changes)
    return [result for _before, result in changes]


def _marked_again(ids: Collection[int]) -> list[tuple[Result, Result]]:
    """Each exam's standing result, and its new one, unsaved."""
    attempts = list(Attempt.objects.select_for_update().filter(pk__among=ids).order_by("pk"))
    standing = {each.attempt_id: each for each in Result.objects.filter(attempt__among=ids).order_by("pk")}
    if len(standing) < len(ids):
        raise Refusal("not_marked", _("Only a finished exam can be marked again."))
    markings, now = [], timezone.now()
    for attempt, answers in _mark_rows(attempts).items():
        result = scores.result_of(attempt, answers)
        result.at, result.answers_digest = now, scores.digest(attempt, answers)
        markings.append((standing[attempt.pk], result))
    return markings


def _announce(changes: list[tuple[Result, Result]]) -> None:
    if turned := [after for before, after in changes if before.passed != after.passed]:
        passes_changed.send(Result, results=turned)
    for result in turned:
        pass_changed.send(Result, result=result)
    if moved := [
        (old, new) for old, new in changes if (old.percent, old.passed) != (new.percent, new.passed)
    ]:
        scores_changed.send(Result, changes=moved)


def _mark_rows(attempts: list[Attempt]) -> dict[Attempt, list[Answer]]:
    rows: dict[int, list[Answer]] = {attempt.pk: [] for attempt in attempts}
    for answer in _locked_rows(list(rows)):
        rows[answer.attempt_id].append(answer)
    before = {answer: answer.mark for answer in chain(*rows.values())}
    for attempt in attempts:
        scores.mark(attempt, rows[attempt.pk])
    moved = [answer for answer, was in before.items() if answer.mark != was]
    _store_marks([answer.pk for answer in moved], [answer.pk for answer in moved if answer.mark])
    return {attempt: rows[attempt.pk] for attempt in attempts}


@compiled
def _locked_rows(attempts: list[int]) -> QuerySet[Answer]:
    return Answer.objects.select_for_update().filter(attempt__among=attempts).defer("explanation")


@compiled_update
def _store_marks(rows: list[int], right: list[int]) -> Update:
    return Update(
        Answer.objects.filter(pk__among=rows), {"mark": Case(When(pk__among=right, then=1), default=0)}
    )
