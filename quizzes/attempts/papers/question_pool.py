"""What the bank holds on a day, and how a blueprint takes from it. Papers and warnings both count here."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import cycle, islice
from math import ceil
from random import Random
from typing import NamedTuple

from quizzes.attempts.models import QuizPart
from quizzes.bank.models import QuestionVersion
from quizzes.scenarios import registry
from quizzes.scenarios.registry import Standing


class PooledQuestion(NamedTuple):
    pk: int
    cadres: list[str]
    rule: int | None
    in_exams: bool | None
    exam_only: bool
    approval: int | None
    stand_in: int | None = None


@dataclass(frozen=True)
class Pick:
    """What one part of a blueprint gets. A scenario is named once for each of its turns."""

    part: QuizPart
    questions: list[int]
    scenarios: list[Standing]
    # How many of its questions are for exams only.
    exam_only: int = 0

    @property
    def missing(self) -> int:
        return self.part.questions + self.part.scenarios - len(self.questions) - len(self.scenarios)


@dataclass(frozen=True)
class QuestionPool:
    questions: list[PooledQuestion]
    scenarios: list[Standing]
    stand_ins: list[PooledQuestion] = field(default_factory=list)

    @classmethod
    def on(cls, day: date, *, scenarios: bool = True) -> "QuestionPool":
        """All that is live, approved or not."""
        standings = registry.drawable_on(day, for_exam=False) if scenarios else []
        rule = "clause__version__rule"
        columns = ("pk", "cadres", rule, f"{rule}__book__in_exams", "question__exam_only", "approval")
        rows = QuestionVersion.objects.in_use_on(day).values_list(*columns, "question__stand_in")
        pooled = [PooledQuestion(*row) for row in rows]
        live = [each for each in pooled if each.pk != each.stand_in]
        return cls(live, standings, [each for each in pooled if each.pk == each.stand_in])

    def for_mode(self, *, exam: bool) -> "QuestionPool":
        if not exam:
            return QuestionPool([each for each in self.questions if not each.exam_only], self.scenarios)
        approved = [each for each in self.questions if each.approval] + self.stand_ins
        return QuestionPool(approved, [each for each in self.scenarios if each.is_confirmed])

    def without(self, rules: Collection[int]) -> "QuestionPool":
        return QuestionPool(
            [each for each in self.questions if each.rule not in rules],
            [each for each in self.scenarios if each.version.rule_id not in rules],
            [each for each in self.stand_ins if each.rule not in rules],
        )

    def within(self, parts: Collection[QuizPart], cadre: str | None) -> "QuestionPool":
        """All that these parts can draw on."""
        posing = [part for part in parts if part.scenarios]
        return QuestionPool(
            [q for q in self._for(cadre) if any(_fits(part, q.rule, q.in_exams) for part in parts)],
            [each for each in self.scenarios if any(_poses(part, each, cadre) for part in posing)],
        )

    def pick(self, parts: Iterable[QuizPart], cadre: str | None, chance: Random) -> list[Pick]:
        # Parts that name a rule go first, so that a part for any rule cannot use up their questions.
        in_turn = sorted(parts, key=lambda part: part.rule_id is None)
        empty = [Pick(part, [], self._turns(part, cadre, chance)) for part in in_turn]
        questions, reserved = self._for(cadre), empty
        if wanted := share_missing(empty):
            most = _filled(empty, [each for each in questions if each.exam_only], chance)
            found = [pk for pick in most for pk in pick.questions]
            kept = set(chance.sample(found, min(wanted, len(found))))
            reserved = [replace(pick, questions=[pk for pk in pick.questions if pk in kept]) for pick in most]
        return _filled(reserved, questions, chance)

    def _for(self, cadre: str | None) -> list[PooledQuestion]:
        return [each for each in self.questions if not (cadre and each.cadres) or cadre in each.cadres]

    def _turns(self, part: QuizPart, cadre: str | None, chance: Random) -> list[Standing]:
        """Each scenario has a turn before any has a second."""
        fitting = [each for each in self.scenarios if _poses(part, each, cadre)]
        return list(islice(cycle(chance.sample(fitting, len(fitting))), part.scenarios))


def share_wanted(parts: Collection[QuizPart]) -> int:
    """The places on a paper that must be scenarios, or questions for exams only."""
    return ceil(sum((part.questions + part.scenarios) * part.quiz.exam_only_share for part in parts) / 100)


def share_missing(picks: list[Pick]) -> int:
    held = sum(pick.exam_only + len(pick.scenarios) for pick in picks)
    return max(share_wanted([pick.part for pick in picks]) - held, 0)


def _filled(picks: list[Pick], questions: list[PooledQuestion], chance: Random) -> list[Pick]:
    """Questions also stand in for scenarios that are out of use."""
    taken = {pk for pick in picks for pk in pick.questions}
    exam_only, filled = {each.pk for each in questions if each.exam_only}, []
    for pick in picks:
        fitting = [q.pk for q in questions if q.pk not in taken and _fits(pick.part, q.rule, q.in_exams)]
        chosen = pick.questions + chance.sample(fitting, min(pick.missing, len(fitting)))
        taken.update(chosen)
        filled.append(replace(pick, questions=chosen, exam_only=len(exam_only.intersection(chosen))))
    return filled


def _poses(part: QuizPart, standing: Standing, cadre: str | None) -> bool:
    rule = standing.version.rule
    return standing.scenario.is_for(cadre) and _fits(part, rule.pk, rule.book.in_exams)


def _fits(part: QuizPart, rule: int | None, in_exams: bool | None) -> bool:
    return rule == part.rule_id if part.rule_id else not (part.quiz.is_exam and in_exams is False)
