"""Each write locks the person's own row, and not the ledger, so one person's practice delays nobody."""

from dataclasses import asdict
from datetime import timedelta
from random import Random

from django.db import transaction
from django.utils import timezone

from core.dates import today
from core.errors import Refusal
from core.staff.models import Person
from quizzes.bank import marking
from quizzes.bank.content import Json, Response
from quizzes.bank.question_types import TYPES
from quizzes.practice import rules
from quizzes.practice.dealing import turns_for
from quizzes.practice.models import Memory, Round, Turn
from quizzes.practice.permissions import check_practice, check_turn, is_current
from quizzes.practice.progress import recalls_of
from quizzes.practice.syllabus import syllabus_of
from quizzes.rulebook.models import Rule

# Memories last. The rounds behind them are bulky, and nobody reads old ones.
ROUNDS_KEPT_FOR = timedelta(days=7)


def _lock(person: Person) -> None:
    Person.objects.select_for_update(no_key=True).only("pk").get(pk=person.pk)


@transaction.atomic
def open_round(*, actor: Person, rule: Rule | None = None, more: bool = False) -> Round:
    """Today's round, dealt if there is none. With `more`, a finished round is followed by another."""
    _lock(actor)
    check_practice(actor)
    syllabus, day = syllabus_of(actor), today()
    round_ = Round.objects.filter(person=actor, day=day, rule=rule).order_by("pk").last()
    turns = _still_standing(round_, syllabus) if round_ else []
    if round_ and turns and not (more and all(turn.is_answered for turn in turns)):
        return round_
    if turns or round_ is None:
        Round.objects.filter(person=actor, day__lt=day - ROUNDS_KEPT_FOR).delete()
        round_ = Round.objects.create(person=actor, day=day, rule=rule)
    items = [item for item in syllabus.values() if rule is None or item.rule_id == rule.pk]
    chance = Random()
    planned = rules.plan(items, recalls_of(actor, syllabus), day, chance, ahead=more or rule is not None)
    Turn.objects.bulk_create(turns_for(round_, planned, chance))
    return round_


def _still_standing(round_: Round, syllabus: dict[str, rules.Item]) -> list[Turn]:
    """Drops the questions that were changed or withdrawn before their turn came."""
    turns = list(round_.turns.all())
    gone = [turn.pk for turn in turns if not turn.is_answered and not is_current(turn, syllabus)]
    round_.turns.filter(pk__in=gone).delete()
    return [turn for turn in turns if turn.pk not in gone]


@transaction.atomic
def answer(*, actor: Person, turn: Turn, response: Response) -> Turn:
    """The first answer stands, and any other changes nothing. None means "I do not know"."""
    _lock(actor)
    syllabus = syllabus_of(actor)
    check_turn(actor, turn, syllabus)
    turn.refresh_from_db(fields=["response", "right"])
    if turn.is_answered:
        return turn
    turn.response = None if response is None else _complete(turn.question, response)
    turn.right = marking.is_right(turn.question, turn.key, turn.response)
    turn.save(update_fields=["response", "right"])
    item = syllabus[turn.item]
    before = rules.recall_of(item, recalls_of(actor, syllabus))
    recall = asdict(rules.after_answer(item, before, right=turn.right, at=timezone.now()))
    recall["version_id"], recall["rule_version_id"] = recall.pop("edition")
    Memory.objects.update_or_create(person=actor, item=item.name, defaults=recall)
    return turn


def _complete(question: Json, response: Response) -> Response:
    """A slip of the finger is sent back, and not counted as a wrong answer."""
    cleaned = marking.clean(question, response)
    if marking.is_complete(question, cleaned):
        return cleaned
    raise Refusal("incomplete", TYPES[question["type"]].incomplete, field="response")
