"""A marked paper as one reader may see it. The page and the API both show this."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.db.models import QuerySet

from core.compiled import compiled
from core.staff.authority import refusal_of
from core.staff.models import Person
from quizzes.attempts.models import Answer, Attempt, Cause, Result, rules
from quizzes.attempts.results.permissions import check_review
from quizzes.bank.content import Json, Words
from quizzes.bank.marking import right_response
from quizzes.bank.showing import Shown
from quizzes.rulebook.models import WORDINGS, Rule
from quizzes.scenarios.registry import ever_confirmed

_WORDING = ("text", "text_hi", "options", "key", "explanation", "explanation_hi", "cadres")


@dataclass(frozen=True)
class Row:
    question: Json
    answer: Answer
    unreviewed: bool

    @cached_property
    def given(self) -> Shown:
        return Shown(self.question, self.answer.response)

    @property
    def right(self) -> Shown:
        return Shown(self.question, right_response(self.answer.key))

    @property
    def given_lines(self) -> tuple[tuple[Words, ...], ...]:
        return tuple(self.given.lines)

    @property
    def right_lines(self) -> tuple[tuple[Words, ...], ...]:
        """None where the page does not show them."""
        return tuple(self.right.lines) if self.tone == "bad" else ()

    @property
    def tone(self) -> str:
        return "plain" if self.answer.voided else "good" if self.answer.mark else "bad"

    @cached_property
    def explanation(self) -> Words:
        return Words(**self.answer.explanation)

    @property
    def whole_rule(self) -> bool:
        return self.answer.version is not None and self.answer.version.whole_rule

    @cached_property
    def reference(self) -> str:
        clause = self.answer.clause
        return str(clause.version.rule if self.whole_rule else clause) if clause else ""

    @property
    def link(self) -> str:
        """To the text as it stood when the question was set."""
        clause = self.answer.clause
        return (clause.version if self.whole_rule else clause).get_absolute_url() if clause else ""


class RuleScore(NamedTuple):
    rule: Rule | None
    score: int
    out_of: int


class Marking(NamedTuple):
    result: Result
    reason: str


class Report:
    def __init__(self, attempt: Attempt, reader: Person) -> None:
        self.attempt = attempt
        self.withheld = refusal_of(check_review, reader, attempt)

    @cached_property
    def _answers(self) -> list[Answer]:
        return _answers_of(self.attempt.pk)

    @cached_property
    def rows(self) -> list[Row]:
        if self.withheld:
            return []
        confirmed = set(ever_confirmed())
        pairs = zip(self.attempt.paper, self._answers, strict=True)
        return [Row(question, answer, _is_unreviewed(answer, confirmed)) for question, answer in pairs]

    @cached_property
    def by_rule(self) -> list[RuleScore]:
        """Weakest first. It hints at keys, so it waits with them, unless they will never be shown."""
        if self.withheld and self.withheld.code != "no_review":
            return []
        marks: dict[Rule | None, list[int]] = {}
        for answer in self._answers:
            if not answer.voided:
                marks.setdefault(answer.clause.version.rule if answer.clause else None, []).append(
                    answer.mark or 0
                )
        scores = (RuleScore(rule, sum(each), len(each)) for rule, each in marks.items())
        return sorted(scores, key=lambda each: rules.percent(each.score, each.out_of))

    @cached_property
    def markings(self) -> list[Marking]:
        """Oldest first. The reason for a regrade may name the key, so it is withheld with the answers."""
        return [
            Marking(result, "" if self.withheld and result.cause == Cause.REGRADE else result.reason)
            for result in self.attempt.results.select_related("by")
        ]

    @property
    def voided(self) -> list[int]:
        return [answer.position for answer in self._answers if answer.voided]

    @property
    def late(self) -> list[int]:
        """Those that came after the deadline, and are not counted."""
        return [each.position for each in self._answers if each.late_response not in (None, each.response)]

    @property
    def critical(self) -> list[int]:
        """The safety-critical questions answered wrongly, for a reader who may see the answers."""
        answers = (row.answer for row in self.rows)
        return [each.position for each in answers if each.safety_critical and not (each.mark or each.voided)]


@compiled
def _answers_of(attempt: int) -> QuerySet[Answer]:
    answers = Answer.objects.filter(attempt=attempt).select_related(
        "clause__version__rule", "version__approval"
    )
    # The paper has its own copy of each question, and a clause is only linked to.
    return answers.defer(
        *(f"version__{name}" for name in _WORDING), *(f"clause__{name}" for name in WORDINGS)
    )


def _is_unreviewed(answer: Answer, confirmed: set[str]) -> bool:
    if version := answer.version:
        return version.model_written and not hasattr(version, "approval")
    return answer.scenario not in confirmed
