"""Whether the bank can fill a blueprint: today, and from the day of each slip to come."""

from dataclasses import dataclass
from datetime import date
from math import ceil
from random import Random

from core.dates import start_of, today
from core.staff.posts import Cadre
from quizzes.attempts.models import Quiz
from quizzes.attempts.papers.question_pool import QuestionPool, share_missing, share_wanted
from quizzes.rulebook.models import Rule, RuleVersion, Slip

# Stands for a part's id, where the whole paper lacks its exam-only share.
_SHARE = 0


@dataclass(frozen=True)
class Shortfall:
    """One part of a blueprint that cannot be filled, for the worst-off of these cadres."""

    rule: Rule | None
    cadres: list[Cadre]
    wanted: int
    missing: int
    approval_cures: bool
    # Empty when it is short today.
    from_day: date | None = None
    # It is no one part that is short, but the paper's exam-only share.
    of_share: bool = False

    @property
    def available(self) -> int:
        return self.wanted - self.missing


def _missing(quiz: Quiz, pool: QuestionPool) -> dict[tuple[int, str], int]:
    """By part and cadre. Practice for every cadre borrows from the others, so it is counted once."""
    cadres = Cadre.values if quiz.is_exam and not quiz.cadre else [quiz.cadre]
    # Which questions are picked makes no difference to how many.
    picks = {cadre: pool.pick(quiz.parts.all(), cadre, Random(0)) for cadre in cadres}
    of_parts = {(pick.part.pk, cadre): pick.missing for cadre in cadres for pick in picks[cadre]}
    return of_parts | {(_SHARE, cadre): share_missing(picks[cadre]) for cadre in cadres}


def _shortfalls(quiz: Quiz, pool: QuestionPool, from_day: date | None = None) -> list[Shortfall]:
    missing = _missing(quiz, pool.for_mode(exam=quiz.is_exam))
    if not any(missing.values()):
        return []
    if_approved = _missing(quiz, pool) if quiz.is_exam else missing
    parts = list(quiz.parts.all())
    asked = [(part.pk, part.rule, part.questions + part.scenarios) for part in parts]
    return [
        Shortfall(
            rule,
            cadres=[Cadre(cadre) for cadre in short if cadre],
            wanted=wanted,
            missing=max(short.values()),
            approval_cures=not any(if_approved[part, cadre] for cadre in short),
            from_day=from_day,
            of_share=part == _SHARE,
        )
        for part, rule, wanted in [*asked, (_SHARE, None, share_wanted(parts))]
        if (short := {cadre: count for (pk, cadre), count in missing.items() if pk == part and count})
    ]


@dataclass(frozen=True)
class Exposure:
    """What an exam draws on today, and how much of that staff can learn by heart in practice."""

    questions: int
    in_practice: int
    scenarios: int

    @property
    def exam_only(self) -> int:
        return self.questions - self.in_practice

    @property
    def percent(self) -> int:
        """Rounded up, so that only none at all reads as 0."""
        return ceil(100 * self.in_practice / self.questions) if self.questions else 0


class Outlook:
    """The bank, read once for today and once for each day on which a published slip will change it."""

    def __init__(self) -> None:
        coming = RuleVersion.objects.published().filter(in_force_from__gt=today())
        days = {version.earliest_day for version in coming}
        self._now = QuestionPool.on(today())
        self._later = {day: QuestionPool.on(day) for day in sorted(days)}

    def of(self, quiz: Quiz) -> list[Shortfall]:
        """A later day is named only where it makes a part worse."""
        if quiz.withdrawn_at:
            return []
        found = _shortfalls(quiz, self._now)
        for day, pool in self._later.items():
            if _is_open_by(quiz, day):
                found += [each for each in _shortfalls(quiz, pool, day) if _is_news(each, found)]
        return found

    def exposure(self, quiz: Quiz) -> Exposure:
        pool = self._now.for_mode(exam=quiz.is_exam).within(list(quiz.parts.all()), quiz.cadre)
        in_practice = sum(not each.exam_only for each in pool.questions)
        return Exposure(len(pool.questions), in_practice, len(pool.scenarios))


def _is_open_by(quiz: Quiz, day: date) -> bool:
    return quiz.closes_at is None or quiz.closes_at > start_of(day)


def _is_news(later: Shortfall, known: list[Shortfall]) -> bool:
    return not any(
        (each.rule, each.of_share) == (later.rule, later.of_share)
        and each.missing >= later.missing
        and set(each.cadres) >= set(later.cadres)
        and each.approval_cures <= later.approval_cures
        for each in known
    )


def starved_by(draft: Slip) -> list[Quiz]:
    """The quizzes that will be short, or shorter, once the questions on this slip's rules go to review."""
    day = max(draft.in_force_on or today(), today())
    before = QuestionPool.on(day)
    after = before.without(set(draft.versions.values_list("rule", flat=True)))
    quizzes = Quiz.objects.in_use().not_closed().select_related("owner").prefetch_related("parts")
    return [quiz for quiz in quizzes if _is_open_by(quiz, day) and _gap(quiz, after) > _gap(quiz, before)]


def _gap(quiz: Quiz, pool: QuestionPool) -> int:
    """An exam also loses the questions that only awaited approval."""
    pools = [pool.for_mode(exam=quiz.is_exam), *([pool] if quiz.is_exam else [])]
    return sum(sum(_missing(quiz, each).values()) for each in pools)
