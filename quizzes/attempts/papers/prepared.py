"""The pool that papers are drawn from, worked out again only when the bank, the book or the day differs."""

from datetime import date

from core.fingerprints import Columns, fingerprint
from quizzes.attempts.papers.question_pool import QuestionPool
from quizzes.bank.models import Approval, Question, QuestionVersion
from quizzes.rulebook.models import Book, Clause, Rule, RuleVersion, Slip
from quizzes.scenarios import registry
from quizzes.scenarios.models import Review

# Every column that decides what `QuestionPool.on` holds.
SOURCES: Columns = {
    Question: ("current", "stand_in", "exam_only", "retired_at"),
    QuestionVersion: ("question", "clause", "cadres"),
    Approval: ("version",),
    Review: ("scenario", "version", "confirmed"),
    Clause: ("version",),
    RuleVersion: ("rule", "slip", "change", "in_force_from", "not_before"),
    Slip: ("number", "published_at"),
    Rule: ("book", "reference"),
    Book: ("in_exams",),
}
_kept: tuple[object, QuestionPool] | None = None


def pool_on(day: date) -> QuestionPool:
    """The same as `QuestionPool.on`. Each call asks the database, so no process needs telling of a change."""
    global _kept
    kept, sources = _kept, _sources(day)
    if kept and kept[0] == sources:
        return kept[1]
    pool = QuestionPool.on(day)
    # A pool that was read across a change belongs to neither side of it.
    if _sources(day) == sources:
        _kept = sources, pool
    return pool


def _sources(day: date) -> object:
    return day, fingerprint(SOURCES), registry.everything()
