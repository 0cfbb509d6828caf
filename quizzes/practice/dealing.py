"""Turning a round's plan into questions, freshly shuffled and posed."""

from dataclasses import asdict
from random import Random

from quizzes.attempts.papers.draw import Drawn, as_questions
from quizzes.bank.models import QuestionVersion
from quizzes.practice.models import Round, Turn
from quizzes.practice.rules import Item, Reason
from quizzes.scenarios import registry


def turns_for(round_: Round, planned: list[tuple[Item, Reason]], chance: Random) -> list[Turn]:
    drawn = _drawn(round_, [item for item, _reason in planned], chance)
    return [
        _turn(round_, item, reason, drawn[item.version_id or item.scenario], chance)
        for item, reason in planned
    ]


def _drawn(round_: Round, items: list[Item], chance: Random) -> dict[int | str, Drawn]:
    codes = {item.scenario for item in items}
    standings = [each for each in registry.standings_on(round_.day) if each.scenario.code in codes]
    posed = as_questions([(each, each.scenario.samples(1, chance)[0]) for each in standings])
    versions = QuestionVersion.objects.filter(pk__in=[item.version_id for item in items if item.version_id])
    return {
        **{each.scenario: each for each in posed},
        **{each.pk: Drawn(each.content, each.clause_id, each.safety_critical, each) for each in versions},
    }


def _turn(round_: Round, item: Item, reason: Reason, drawn: Drawn, chance: Random) -> Turn:
    dealt = drawn.dealt(chance)
    return Turn(
        round=round_,
        item=item.name,
        version_id=item.version_id,
        rule_version_id=item.rule_version_id,
        reason=reason,
        scenario=item.scenario,
        clause_id=drawn.clause_id,
        safety_critical=item.safety_critical,
        question=dealt.question,
        key=dealt.key,
        explanation=asdict(drawn.content.explanation),
    )
