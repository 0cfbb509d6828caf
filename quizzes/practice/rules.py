"""What a person is asked next, when it comes back, and when it counts as mastered."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from itertools import zip_longest
from random import Random

import fsrs
from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from core.dates import day_of

ROUND_LENGTH = 8
DAYS_RIGHT_TO_MASTER = 2
LONGEST_GAP = timedelta(days=120)
# Mastery lapses when a question is overdue by more than this.
FADES_AFTER = timedelta(days=30)
SLIP_IS_NEW_FOR = timedelta(days=90)

# No steps of minutes, since people come once a day.
_SCHEDULER = fsrs.Scheduler(
    learning_steps=(), relearning_steps=(), maximum_interval=LONGEST_GAP.days, enable_fuzzing=False
)


class Reason(TextChoices):
    CHANGED = "changed", _("Changed by a correction slip")
    WRONG = "wrong", _("Wrong last time")
    DUE = "due", _("Due for revision")
    NEW = "new", _("New question")
    AHEAD = "ahead", _("Extra practice")


@dataclass(frozen=True)
class Item:
    """A question or a scenario as it stands today. Either `version_id` or `scenario` is set."""

    # Lasts through edits and slips.
    name: str
    version_id: int | None = None
    scenario: str = ""
    rule_id: int | None = None
    rule_version_id: int | None = None
    # When a slip brought this text, if one did and the day is known.
    slip_day: date | None = None
    safety_critical: bool = False

    @property
    def edition(self) -> tuple[int | None, int | None]:
        return self.version_id, self.rule_version_id


@dataclass(frozen=True)
class Recall:
    """How well a person knows one edition of an item."""

    edition: tuple[int | None, int | None]
    stability: float
    difficulty: float
    answered_at: datetime
    due_on: date
    last_right: bool
    # Days on which the first answer was right, since the last wrong answer.
    days_right: int


def recall_of(item: Item, recalls: Mapping[str, Recall]) -> Recall | None:
    """What was learnt of an earlier wording, or an earlier text of the rule, counts for nothing."""
    recall = recalls.get(item.name)
    return recall if recall and recall.edition == item.edition else None


def after_answer(item: Item, before: Recall | None, *, right: bool, at: datetime) -> Recall:
    day = day_of(at)
    rating = fsrs.Rating.Good if right else fsrs.Rating.Again
    card, _log = _SCHEDULER.review_card(_card(before, day), rating, _midnight(day))
    assert card.stability is not None
    assert card.difficulty is not None
    first_today = before is None or day_of(before.answered_at) < day
    days_right = (before.days_right if before else 0) + first_today if right else 0
    return Recall(item.edition, card.stability, card.difficulty, at, card.due.date(), right, days_right)


def _midnight(day: date) -> datetime:
    """fsrs takes only UTC and counts whole 24 hours. Given midnights, it counts Indian days."""
    return datetime.combine(day, time.min, UTC)


def _card(recall: Recall | None, day: date) -> fsrs.Card:
    # With no id, fsrs would read the clock and sleep.
    if recall is None:
        return fsrs.Card(card_id=0, due=_midnight(day))
    return fsrs.Card(
        card_id=0,
        state=fsrs.State.Review,
        stability=recall.stability,
        difficulty=recall.difficulty,
        due=_midnight(recall.due_on),
        last_review=_midnight(day_of(recall.answered_at)),
    )


def is_mastered(recall: Recall, day: date) -> bool:
    return recall.days_right >= DAYS_RIGHT_TO_MASTER and day <= recall.due_on + FADES_AFTER


def reason_for(item: Item, recalls: Mapping[str, Recall], day: date) -> Reason:
    if recall := recall_of(item, recalls):
        if not recall.last_right:
            return Reason.WRONG
        return Reason.DUE if recall.due_on <= day else Reason.AHEAD
    earlier = recalls.get(item.name)
    if item.slip_day is None:
        return Reason.NEW
    knew_older_text = earlier is not None and earlier.edition[1] != item.rule_version_id
    return Reason.CHANGED if knew_older_text or day - item.slip_day <= SLIP_IS_NEW_FOR else Reason.NEW


def plan(
    items: Iterable[Item], recalls: Mapping[str, Recall], day: date, chance: Random, *, ahead: bool
) -> list[tuple[Item, Reason]]:
    """One round. With `ahead`, what is not yet due fills any room that is left."""

    def urgency(item: Item) -> tuple[bool, date, bool, float]:
        recall = recall_of(item, recalls)
        seen_today = recall is not None and day_of(recall.answered_at) == day
        return seen_today, recall.due_on if recall else day, not item.safety_critical, chance.random()

    queues: dict[Reason, list[tuple[Item, Reason]]] = {reason: [] for reason in Reason}
    for item in sorted(items, key=urgency):
        reason = reason_for(item, recalls, day)
        queues[reason].append((item, reason))
    # These take turns, so that a slip on a long rule cannot crowd out mistakes.
    first = [
        each for pair in zip_longest(queues[Reason.CHANGED], queues[Reason.WRONG]) for each in pair if each
    ]
    spare = queues[Reason.AHEAD] if ahead else []
    return [*first, *queues[Reason.DUE], *queues[Reason.NEW], *spare][:ROUND_LENGTH]


@dataclass(frozen=True)
class Mastery:
    total: int
    mastered: int
    # Answered, and not mastered.
    learning: int
    # Of those being learnt, the ones whose last answer was wrong.
    wrong: int
    # Of those not started, the ones that a new slip changed.
    changed: int

    @property
    def not_started(self) -> int:
        return self.total - self.mastered - self.learning

    @property
    def percent(self) -> int:
        return 100 * self.mastered // self.total if self.total else 0

    @property
    def percent_started(self) -> int:
        return 100 * (self.mastered + self.learning) // self.total if self.total else 0


def mastery_of(items: list[Item], recalls: Mapping[str, Recall], day: date) -> Mastery:
    known = [recall for item in items if (recall := recall_of(item, recalls))]
    mastered = sum(is_mastered(recall, day) for recall in known)
    reasons = [reason_for(item, recalls, day) for item in items]
    return Mastery(
        len(items),
        mastered,
        len(known) - mastered,
        reasons.count(Reason.WRONG),
        reasons.count(Reason.CHANGED),
    )
