"""When a duty may be signed on to, and who relieves whom."""

from datetime import datetime, timedelta

from competency.roster.rules import Spell

# Sign-on opens this long before a duty starts.
EARLY = timedelta(minutes=30)


def is_early(duty: Spell, now: datetime) -> bool:
    """Too soon for the next shift to have signed on."""
    return now < duty.ends_at - EARLY


def follows(incoming: Spell, outgoing: Spell, now: datetime) -> bool:
    """Is the outgoing duty the one before, and not that of a colleague who works on?"""
    due = max(incoming.starts_at, now) + EARLY
    return outgoing.starts_at < incoming.starts_at and outgoing.ends_at <= min(due, incoming.ends_at - EARLY)
