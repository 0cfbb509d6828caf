"""The one answer to "is this person covered?", from their history alone: SR 93(1)/1(b)(iii).

Every period runs from its start up to, not including, its end.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from typing import NamedTuple

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from competency.requirements.rules import FOR_EVER
from core.dates import end_of

# Whoever asks about "now" read the clock a little before the records were read.
_JUST_NOW = timedelta(minutes=2)


class Reason(TextChoices):
    """Why someone is not covered. Where several apply, the first is given."""

    UNKNOWN_PERSON = "unknown_person", _("Not in the register")
    LEFT_SERVICE = "left_service", _("Left service")
    SUSPENDED = "suspended", _("Off train duty")
    NO_CERTIFICATE = "no_certificate", _("No certificate")
    REVOKED = "revoked", _("Revoked")
    EXPIRED = "expired", _("Expired")


@dataclass(frozen=True, slots=True)
class Grant:
    """An extension. It covers from its signing, so a gap before it stays a gap."""

    signed_at: datetime
    last_day: date


@dataclass(slots=True)
class Term:
    """A certificate that has not been voided."""

    certificate_id: int | None
    cadre: str
    starts_at: datetime
    last_day: date
    revoked_at: datetime | None = None
    grants: list[Grant] = field(default_factory=list)
    # Only while the clock is behind the issue of a newer one: see `hold_stops`.
    superseded_at: datetime | None = None

    def last_day_at(self, moment: datetime) -> date:
        """With the extensions that had been signed by then."""
        if not self.grants:
            return self.last_day
        return max([self.last_day, *(grant.last_day for grant in self.grants if grant.signed_at <= moment)])


@dataclass(frozen=True, slots=True)
class Stop:
    """A suspension."""

    starts_at: datetime
    ends_at: datetime = FOR_EVER


@dataclass(slots=True)
class History:
    terms: list[Term] = field(default_factory=list)
    stops: list[Stop] = field(default_factory=list)
    left_on: date | None = None

    def adding(self, term: Term) -> "History":
        return replace(self, terms=[*self.terms, term])

    def without(self, certificate_id: int) -> "History":
        return replace(self, terms=[term for term in self.terms if term.certificate_id != certificate_id])


@dataclass(frozen=True, slots=True)
class Span:
    """A stretch of time with one answer. No reason means covered."""

    starts_at: datetime
    ends_at: datetime
    reason: Reason | None
    term: Term | None

    @property
    def on_extension(self) -> bool:
        return self.reason is None and self.term is not None and self.starts_at >= end_of(self.term.last_day)


class Issued(NamedTuple):
    certificate_id: int
    cadre: str
    starts_at: datetime
    last_day: date
    revoked_at: datetime | None


class Extended(NamedTuple):
    certificate_id: int
    grant: Grant


class InService(NamedTuple):
    """The person is in the register."""

    left_on: date | None


Fact = Issued | Extended | Stop | InService


def history_from(facts: Sequence[Fact], now: datetime) -> History | None:
    """The one place where records become a history. None for someone who is not in the register."""
    terms = {fact.certificate_id: Term(*fact) for fact in facts if isinstance(fact, Issued)}
    history, known = History(list(terms.values())), False
    for fact in facts:
        if isinstance(fact, Extended) and fact.certificate_id in terms:
            terms[fact.certificate_id].grants.append(fact.grant)
        elif isinstance(fact, Stop):
            history.stops.append(fact)
        elif isinstance(fact, InService):
            history.left_on, known = fact.left_on, True
    hold_stops(history, now)
    return history if known else None


def hold_stops(history: History, now: datetime) -> None:
    """Nothing is recorded ahead of time, so a stop timed after `now` shows a slow clock, and holds already.

    What gives cover is never brought forward. With a true clock this changes nothing.
    """
    for index, stop in enumerate(history.stops):
        if stop.starts_at > now and stop.ends_at == FOR_EVER:
            history.stops[index] = Stop(now - _JUST_NOW)
    for term in history.terms:
        if term.revoked_at and term.revoked_at > now:
            term.revoked_at = now - _JUST_NOW
        if term.starts_at > now and term is governing(history, term.cadre, FOR_EVER):
            for older in history.terms:
                if older.cadre == term.cadre and older is not term:
                    older.superseded_at = now - _JUST_NOW
                    # It stands in for the newer one until that begins, so it falls with it.
                    older.revoked_at = older.revoked_at or term.revoked_at


def governing(history: History, cadre: str, moment: datetime) -> Term | None:
    """The newest certificate of the cadre issued by then. An older one never comes back."""
    issued = (term for term in history.terms if term.cadre == cadre and term.starts_at <= moment)
    return max(issued, key=lambda term: term.starts_at, default=None)


def reason_at(history: History, cadre: str, moment: datetime) -> Reason | None:
    if history.left_on and moment >= end_of(history.left_on):
        return Reason.LEFT_SERVICE
    if any(stop.starts_at <= moment < stop.ends_at for stop in history.stops):
        return Reason.SUSPENDED
    term = governing(history, cadre, moment)
    if term is None:
        return Reason.NO_CERTIFICATE
    if term.revoked_at and moment >= term.revoked_at:
        return Reason.REVOKED
    if moment >= end_of(term.last_day_at(moment)):
        return Reason.EXPIRED
    return None


def _turning_points(history: History, cadre: str) -> Iterator[datetime]:
    """Every moment at which the answer can change."""
    if history.left_on:
        yield end_of(history.left_on)
    for stop in history.stops:
        yield from (stop.starts_at, stop.ends_at)
    for term in history.terms:
        if term.cadre == cadre:
            yield from (term.starts_at, end_of(term.last_day), term.revoked_at or FOR_EVER)
            for grant in term.grants:
                yield from (grant.signed_at, end_of(grant.last_day))


def timeline(history: History, cadre: str, starts_at: datetime, ends_at: datetime) -> list[Span]:
    if ends_at <= starts_at:
        raise ValueError("A period must end after it starts")
    points = sorted({point for point in _turning_points(history, cadre) if starts_at < point < ends_at})
    spans: list[Span] = []
    for start, end in zip([starts_at, *points], [*points, ends_at], strict=True):
        span = Span(start, end, reason_at(history, cadre, start), governing(history, cadre, start))
        if spans and _same_answer(spans[-1], span):
            span = replace(spans.pop(), ends_at=end)
        spans.append(span)
    return spans


def _same_answer(one: Span, other: Span) -> bool:
    return one.reason == other.reason and one.term is other.term and one.on_extension == other.on_extension


def first_gap(history: History | None, cadre: str, starts_at: datetime, ends_at: datetime) -> Span | None:
    """The first uncovered part of a duty, or None if every moment is covered. No history: no such person."""
    if history is None:
        return Span(starts_at, ends_at, Reason.UNKNOWN_PERSON, None)
    return next((span for span in timeline(history, cadre, starts_at, ends_at) if span.reason), None)


def next_gap(history: History, cadre: str, moment: datetime) -> Span:
    """Where cover next fails, which is `moment` itself for someone not covered then."""
    gap = first_gap(history, cadre, moment, FOR_EVER)
    assert gap is not None, "no certificate runs for ever"
    return gap


def void_brings_back_cover(history: History, term: Term) -> bool:
    """Would an older certificate give cover again, for any time since this one displaced it?"""
    assert term.certificate_id is not None
    # A suspension can be lifted and a leaving date changed, so neither makes a void harmless.
    certificates_only = History(terms=history.without(term.certificate_id).terms)
    spans = timeline(certificates_only, term.cadre, term.starts_at, FOR_EVER)
    return any(not span.reason and span.term and span.term.starts_at < term.starts_at for span in spans)


def fills_a_lapse(before: History, after: History, cadre: str, now: datetime) -> bool:
    """Does an entry cover past time in which a certificate already on record had expired or been revoked?"""
    first = min((term.starts_at for term in before.terms if term.cadre == cadre), default=now)
    spans = timeline(before, cadre, first, now) if first < now else []
    return any(
        not filled.reason
        for gap in spans
        if gap.reason in (Reason.EXPIRED, Reason.REVOKED)
        for filled in timeline(after, cadre, gap.starts_at, gap.ends_at)
    )
