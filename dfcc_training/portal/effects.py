"""What a slip touches: questions and scenarios."""

from dataclasses import dataclass

from quizzes.bank.models import QuestionVersion
from quizzes.rulebook.comparing import Comparison
from quizzes.scenarios.registry import on_version
from quizzes.scenarios.scenario import Scenario


@dataclass(frozen=True)
class Effect:
    comparison: Comparison
    questions: list[QuestionVersion]
    scenarios: list[Scenario]


def effect_of(comparison: Comparison) -> Effect:
    earlier = comparison.earlier
    if earlier is None:
        return Effect(comparison, [], [])
    questions = QuestionVersion.objects.current().filter(clause__version=earlier, question__retired_at=None)
    return Effect(
        comparison,
        questions=list(questions.select_related("clause").order_by("clause__position", "pk")),
        scenarios=on_version(earlier),
    )
