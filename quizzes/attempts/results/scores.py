"""From a paper's rows to its result. Nothing here reads or writes the database."""

from collections.abc import Sequence

from core.audit.hashing import canonical, digest_of
from quizzes.attempts.models import Answer, Attempt, Result, rules
from quizzes.bank.marking import is_right


def mark(attempt: Attempt, answers: Sequence[Answer]) -> None:
    for answer, question in zip(answers, attempt.paper, strict=True):
        answer.mark = int(is_right(question, answer.key, answer.response))


def result_of(attempt: Attempt, answers: Sequence[Answer]) -> Result:
    """Unsaved, from marked rows. A voided question counts neither for nor against."""
    counted = [answer for answer in answers if not answer.voided]
    wrong = [answer for answer in counted if not answer.mark]
    score, out_of = len(counted) - len(wrong), len(counted)
    critical = attempt.critical_fails and any(answer.safety_critical for answer in wrong)
    return Result(
        attempt=attempt,
        score=score,
        out_of=out_of,
        passed=out_of > 0 and rules.passes(score, out_of, attempt.pass_mark, failed_critical=critical),
        failed_critical=critical,
    )


def digest(attempt: Attempt, answers: Sequence[Answer]) -> str:
    sat = [attempt.person_id, attempt.quiz_id, attempt.sitting_id, attempt.finished_at, attempt.printed]
    terms = [attempt.pass_mark, attempt.critical_fails, attempt.paper]
    asked = [[each.version_id, each.scenario, each.safety_critical, each.key] for each in answers]
    marked = [[each.response, each.voided, each.mark] for each in answers]
    return digest_of(canonical([sat, terms, asked, marked]))
