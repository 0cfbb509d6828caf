"""What the bank holds on a day, and how a blueprint takes from it. Papers and warnings both count here."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from datetime import date
from itertools import cycle, islice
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

    def pick(self, parts: Iterable[QuizPart], cadre: str | None, chance: Random) -> list[Pick]:
        for_cadre = [each for each in self.questions if not (cadre and each.cadres) or cadre in each.cadres]
        picks: list[Pick] = []
        # Parts that name a rule go first, so that a part for any rule cannot use up their questions.
        for part in sorted(parts, key=lambda part: part.rule_id is None):
            turns = self._turns(part, cadre, chance)
            taken = {pk for pick in picks for pk in pick.questions}
            fitting = [q.pk for q in for_cadre if q.pk not in taken and _fits(part, q.rule, q.in_exams)]
            # Questions stand in for scenarios that are out of use.
            count = part.questions + part.scenarios - len(turns)
            picks.append(Pick(part, chance.sample(fitting, min(count, len(fitting))), turns))
        return picks

    def _turns(self, part: QuizPart, cadre: str | None, chance: Random) -> list[Standing]:
        """Each scenario has a turn before any has a second."""
        fitting = [
            each
            for each in self.scenarios
            if each.scenario.is_for(cadre)
            and _fits(part, each.version.rule_id, each.version.rule.book.in_exams)
        ]
        return list(islice(cycle(chance.sample(fitting, len(fitting))), part.scenarios))


def _fits(part: QuizPart, rule: int | None, in_exams: bool | None) -> bool:
    return rule == part.rule_id if part.rule_id else not (part.quiz.is_exam and in_exams is False)
