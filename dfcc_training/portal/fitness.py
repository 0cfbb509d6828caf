"""Is this person fit for duty, and until when? Asked of the signed records, as the gate asks it."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.utils import timezone

from competency.certificates import cover
from competency.certificates.rules.cover import History, Span, next_gap
from competency.certificates.rules.limits import DUE_DAYS
from core.dates import DAY, day_of, today
from core.staff.models import Person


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
