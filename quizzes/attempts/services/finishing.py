from django.db import transaction
from django.db.models import Case, When
from django.utils import timezone

from core.audit import ledger
from core.audit.hashing import canonical, digest_of
from core.staff.models import Actor, Person
from quizzes.attempts import rules
from quizzes.attempts.models import Answer, Attempt, Result
from quizzes.attempts.models.attempt import AttemptQuerySet
from quizzes.attempts.permissions import check_candidate
from quizzes.bank.marking import is_right


def finish(*, actor: Person, attempt: Attempt) -> Attempt:
    """Marks the paper. Finishing it again changes nothing."""
    check_candidate(actor, attempt)
    return _mark(attempt, actor)


def finish_overdue(attempts: AttemptQuerySet) -> int:
    """Marks, from what was saved, those whose time ran out. Walking away cannot hide a failure."""
    return len([_mark(attempt, ledger.System.JOB) for attempt in attempts.overdue()])


def _mark(attempt: Attempt, actor: Actor) -> Attempt:
    with ledger.writing() if attempt.is_exam else transaction.atomic():
        attempt = Attempt.objects.select_for_update().get(pk=attempt.pk)
        if attempt.finished_at:
            return attempt
        answers = list(attempt.answers.select_for_update())
        for answer, question in zip(answers, attempt.paper, strict=True):
            answer.mark = int(is_right(question, answer.key, answer.response))
        right = [answer.position for answer in answers if answer.mark]
        attempt.answers.update(mark=Case(When(position__in=right, then=1), default=0))
        now = timezone.now()
        attempt.finished_at = min(now, attempt.deadline or now)
        attempt.practice_score = None if attempt.is_exam else len(right)
        attempt.save(update_fields=["finished_at", "practice_score"])
        if attempt.is_exam:
            ledger.save(_result_of(attempt, answers), "exam.marked", actor)
        return attempt


def _result_of(attempt: Attempt, answers: list[Answer]) -> Result:
    wrong = [answer for answer in answers if not answer.mark]
    score, out_of = len(answers) - len(wrong), len(answers)
    failed_critical = attempt.critical_fails and any(answer.safety_critical for answer in wrong)
    sat = [attempt.person_id, attempt.quiz_id, attempt.sitting_id, attempt.finished_at, attempt.paper]
    marked = [[each.version_id, each.key, each.response, each.mark] for each in answers]
    return Result(
        attempt=attempt,
        at=timezone.now(),
        score=score,
        out_of=out_of,
        passed=rules.passes(score, out_of, attempt.pass_mark, failed_critical=failed_critical),
        failed_critical=failed_critical,
        answers_digest=digest_of(canonical([sat, marked])),
    )
