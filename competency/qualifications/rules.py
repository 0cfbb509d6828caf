"""Which qualifications some work needs, and for which part of it the person lacks each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from competency.requirements.rules import Gap, Weight, Work
from core.dates import DAY, end_of, months_on, start_of
from core.text import in_language


class Lacking(TextChoices):
    QUALIFICATION_NEEDED = "qualification_needed", _("Qualification needed")


class Needed(NamedTuple):
    kind_id: int
    name: str
    name_hi: str
    cadre: str
    place_id: int

    @property
    def topic(self) -> str:
        return topic_of(self.kind_id)

    @property
    def label(self) -> str:
        return in_language(self.name, self.name_hi)


class Held(NamedTuple):
    kind_id: int
    obtained_on: date
    last_day: date


Fact = Needed | Held


@dataclass(frozen=True, slots=True)
class QualificationGap(Gap):
    needed: Needed
    # Where they held it before.
    last_day: date | None


def last_day_of(obtained_on: date, months: int) -> date:
    return months_on(obtained_on, months) - DAY


def needed_for(facts: Sequence[Fact], work: Work) -> list[Needed]:
    """Each kind once."""
    needs = (each for each in facts if isinstance(each, Needed))
    return sorted(
        {
            each.kind_id: each for each in needs if each.cadre == work.cadre and each.place_id in work.places
        }.values()
    )


def gaps(facts: Sequence[Fact], work: Work) -> list[Gap]:
    found = (gap for needed in needed_for(facts, work) for gap in _gaps_in(needed, facts, work))
    return sorted(found, key=lambda gap: gap.starts_at)


def _gaps_in(needed: Needed, facts: Sequence[Fact], work: Work) -> Iterator[Gap]:
    held = sorted(each for each in facts if isinstance(each, Held) and each.kind_id == needed.kind_id)
    weight = Weight.LAPSED if held else Weight.UNRECORDED
    reached, last_day = work.starts_at, None
    for each in (*held, None):
        until = min(start_of(each.obtained_on), work.ends_at) if each else work.ends_at
        if reached < until:
            yield QualificationGap(
                reached,
                until,
                Lacking.QUALIFICATION_NEEDED,
                needed,
                last_day,
                weight=weight,
                topic=needed.topic,
            )
        if each:
            last_day = max(each.last_day, last_day or each.last_day)
            reached = max(reached, end_of(last_day))


def topic_of(kind_id: int | str) -> str:
    return f"qualification-{kind_id}"
