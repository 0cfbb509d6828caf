"""When a duty may be signed on to, and who relieves whom."""

from datetime import datetime, time, timedelta

from competency.roster.rules import Spell
from core.dates import DAY, at, day_of

# Sign-on opens this long before a duty starts.
EARLY = timedelta(minutes=30)
# A time from paper is questioned when it is this far from the rostered one, or its duty is this old.
USUAL, RECENT = timedelta(hours=2), timedelta(days=7)
# A sign-on this long before the duty starts, or a handover this long after it ends, is of another day.
EARLIEST, LATEST = timedelta(hours=12), timedelta(hours=24)


def is_early(duty: Spell, now: datetime) -> bool:
    """Too soon for the next shift to have signed on."""
    return now < duty.ends_at - EARLY


def follows(incoming: Spell, outgoing: Spell, now: datetime) -> bool:
    """Is the outgoing duty the one before, and not that of a colleague who works on?"""
    due = max(incoming.starts_at, now) + EARLY
    return outgoing.starts_at < incoming.starts_at and outgoing.ends_at <= min(due, incoming.ends_at - EARLY)


def nearest(clock: time, rostered: datetime, after: datetime | None = None) -> datetime:
    """A paper register gives only the time. Its day is the one that puts it closest to the roster's."""
    moments = [at(day_of(rostered) + days * DAY, clock) for days in (-1, 0, 1)]
    later = [moment for moment in moments if after is None or moment >= after]
    return min(later or moments, key=lambda moment: abs(moment - rostered))
