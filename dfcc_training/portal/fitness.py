"""Is this person fit for duty, and until when? Asked of the signed records, as the gate asks it."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.utils import timezone

from competency.certificates import cover
from competency.certificates.notices import SUSPENDED
from competency.certificates.rules.cover import History, Span, next_gap
from competency.certificates.rules.limits import DUE_DAYS
from competency.roster.breaches.notices import COVER_LOST
from competency.roster.stops.notices import BLOCKED, RELIEF_NOW
from competency.roster.sweep.notices import LAPSED
from core.dates import DAY, day_of, show, today
from core.notices.models import Notice
from core.staff.models import Person

# Notices which say that someone must not work.
_WITHOUT_COVER = {kind.code for kind in (SUSPENDED, LAPSED, BLOCKED, RELIEF_NOW, COVER_LOST)}


@dataclass(frozen=True)
class Fitness:
    covered: bool
    gap: Span

    @property
    def last_day(self) -> date:
        return day_of(self.gap.starts_at) - DAY

    @property
    def days_left(self) -> int:
        return (self.last_day - today()).days

    @property
    def is_due(self) -> bool:
        return self.covered and self.last_day <= today() + timedelta(days=DUE_DAYS)

    @property
    def why_not(self) -> str:
        return cover.explain(self.gap)


def fitness_of(person: Person, history: History) -> Fitness | None:
    """None for someone with no operating post."""
    if person.cadre is None:
        return None
    now = timezone.now()
    gap = next_gap(history, person.cadre, now)
    return Fitness(covered=gap.starts_at > now, gap=gap)


def is_overtaken(notice: Notice, reader: Person, history: History) -> bool:
    """Did it tell the reader that they had no cover, which has since returned?"""
    if notice.code not in _WITHOUT_COVER or notice.data["person"] != show(reader) or reader.cadre is None:
        return False
    then, now = notice.created_at, timezone.now()
    was_uncovered = next_gap(history, reader.cadre, then).starts_at <= then
    return was_uncovered and next_gap(history, reader.cadre, now).starts_at > now
