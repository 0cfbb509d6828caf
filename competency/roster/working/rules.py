"""Who relieves whom, and which part of the time worked had no cover."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from competency.certificates.rules.cover import FOR_EVER, History, Reason, Term, timeline
from competency.roster.rules import Spell

# Sign-on opens this long before a duty starts.
EARLY = timedelta(minutes=30)
# Someone still on duty is warned this long before their cover ends.
WARNING = timedelta(hours=2)


@dataclass(frozen=True, slots=True)
class Entered:
    """A certificate, and the time for which the register held it."""

    term: Term
    entered_at: datetime
    voided_at: datetime = FOR_EVER


@dataclass(frozen=True, slots=True)
class Gap:
    starts_at: datetime
    ends_at: datetime
    reason: Reason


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


def is_early(duty: Spell, now: datetime) -> bool:
    """Too soon for the next shift to have signed on."""
    return now < duty.ends_at - EARLY


def follows(incoming: Spell, outgoing: Spell, now: datetime) -> bool:
    """Is the outgoing duty the one before, and not that of a colleague who works on?"""
    due = max(incoming.starts_at, now) + EARLY
    return outgoing.starts_at < incoming.starts_at and outgoing.ends_at <= min(due, incoming.ends_at - EARLY)
