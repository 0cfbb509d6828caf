"""A person's cover as a picture, and the same in words."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from django.utils.translation import gettext as _

from competency.certificates.rules.cover import History, Span, timeline
from core.dates import DAY, INDIA, day_of, end_of, show_day, show_moment, start_of
from core.staff.posts import Cadre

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
