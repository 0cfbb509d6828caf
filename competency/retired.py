"""Released functions that the product itself has no more use for. `core.moved` leads their callers here."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta

from django.utils import timezone

from competency.certificates import cover
from competency.certificates.cover import histories
from competency.certificates.rules.cover import (
    History,
    Span,
    Term,
    next_gap,
    timeline,
)
from competency.certificates.rules.limits import DUE_DAYS
from competency.requirements.rules import FOR_EVER, Gap
from core.dates import DAY, day_of, today
from core.staff.models import Person


@dataclass(frozen=True, slots=True)
class Entered:
    """A certificate, and the time for which the register held it."""

    term: Term
    entered_at: datetime
    voided_at: datetime = FOR_EVER


def gaps_from(start: datetime, history: History, entries: Sequence[Entered], cadre: str) -> list[Gap]:
    """Every gap from `start` on, judging each moment by the register as it stood at that moment.

    Paper entered later covers from its own date, but it does not undo time worked while there was none.
    """
    changes = {at for each in entries for at in (each.entered_at, each.voided_at) if start < at < FOR_EVER}
    points = sorted(changes)
    gaps: list[Gap] = []
    for since, until in zip([start, *points], [*points, FOR_EVER], strict=True):
        held = [each.term for each in entries if each.entered_at <= since < each.voided_at]
        for span in timeline(replace(history, terms=held), cadre, since, until):
            if span.reason and gaps and gaps[-1].ends_at == span.starts_at:
                gaps[-1] = replace(gaps[-1], ends_at=span.ends_at)
            elif span.reason:
                gaps.append(Gap(span.starts_at, span.ends_at, span.reason))
    return gaps


def histories_given(leaving_days: Mapping[int, date | None]) -> dict[int, History]:
    """As `histories`, but with these last days of service."""
    found = histories(leaving_days)
    return {pk: replace(found.get(pk, History()), left_on=day) for pk, day in leaving_days.items()}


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


def fills_flagged_time(
    before: History, after: History, cadre: str, flagged: Iterable[datetime], now: datetime
) -> bool:
    """Does a paper entry cover past time in a flagged gap? `flagged` are moments in such gaps."""
    # A revocation is itself the product's word that there was no cover.
    revocations = (term.revoked_at for term in before.terms if term.cadre == cadre and term.revoked_at)
    for since in (*flagged, *revocations):
        for gap in timeline(before, cadre, since, now) if since < now else []:
            if not gap.reason:
                break
            if any(not span.reason for span in timeline(after, cadre, gap.starts_at, gap.ends_at)):
                return True
    return False
