"""Released functions that the product itself has no more use for. `core.moved` leads their callers here."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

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
from competency.roster.rules import Spell
from core.dates import DAY, INDIA, day_of, end_of, show_day, show_moment, start_of, today
from core.staff.models import Person
from core.staff.posts import Cadre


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


# In per cent of the width, so that a gap of one day can still be seen.
_NARROWEST = 0.6
_MARGIN = timedelta(days=45)
_MOST_YEAR_MARKS = 6


@dataclass(frozen=True)
class Bar:
    span: Span
    x: float
    width: float
    is_last: bool

    @property
    def status(self) -> str:
        return self.span.reason or ("on_extension" if self.span.on_extension else "covered")

    @property
    def label(self) -> str:
        if self.span.reason:
            return str(self.span.reason.label)
        return _("On extension") if self.span.on_extension else _("Competency valid")

    @property
    def period(self) -> str:
        start, end = self.span.starts_at, self.span.ends_at
        first = show_day(day_of(start)) if _is_midnight(start) else show_moment(start)
        if self.is_last:
            return _("from %(first)s") % {"first": first}
        last = show_day(day_of(end) - DAY) if _is_midnight(end) else show_moment(end)
        return _("%(first)s to %(last)s") % {"first": first, "last": last}


@dataclass(frozen=True)
class Chart:
    cadre: Cadre
    bars: list[Bar]
    years: list[tuple[float, int]]
    now_x: float

    @property
    def drawing_order(self) -> list[Bar]:
        """Gaps last, so that a widened one lies over its neighbours."""
        return sorted(self.bars, key=lambda bar: bar.span.reason is not None)


def _is_midnight(moment: datetime) -> bool:
    return moment.astimezone(INDIA).time() == time.min


def charts(history: History, now: datetime) -> list[Chart]:
    """One for each cadre in which the person has held a certificate, the latest first."""
    latest_first = sorted(history.terms, key=lambda term: term.starts_at, reverse=True)
    return [
        _chart(history, Cadre(cadre), now) for cadre in dict.fromkeys(term.cadre for term in latest_first)
    ]


def _chart(history: History, cadre: Cadre, now: datetime) -> Chart:
    terms = [term for term in history.terms if term.cadre == cadre]
    start = min(term.starts_at for term in terms)
    end = max(now, *(end_of(term.last_day_at(now)) for term in terms)) + _MARGIN

    def x_of(moment: datetime) -> float:
        return round(100 * ((moment - start) / (end - start)), 2)

    spans = timeline(history, cadre, start, end)
    bars = [
        Bar(
            span,
            x_of(span.starts_at),
            max(x_of(span.ends_at) - x_of(span.starts_at), _NARROWEST),
            span is spans[-1],
        )
        for span in spans
    ]
    years = range(day_of(start).year + 1, day_of(end).year + 1)
    marks = [
        (x_of(start_of(date(year, 1, 1))), year) for year in years[:: len(years) // _MOST_YEAR_MARKS + 1]
    ]
    return Chart(cadre, bars, marks, x_of(now))


def medical_overdue(due_on: date | None, duty: Spell) -> bool:
    return due_on is not None and duty.ends_at > end_of(due_on)
