"""When a letter goes."""

from datetime import date, datetime, time, timedelta

from core.dates import DAY, at, day_of

DIGEST_TIME = time(7)
# Far longer than one letter can take, since each step of sending has a time-out.
CLAIM_LASTS = timedelta(minutes=10)
# Older news would mislead, and is still in the inbox.
GIVE_UP_AFTER = timedelta(days=7)
_LONGEST_WAIT_MINUTES = 60


def wait_after(failures: int) -> timedelta:
    """1, 2, 4 and more minutes, up to an hour."""
    return timedelta(minutes=min(2 ** (failures - 1), _LONGEST_WAIT_MINUTES))


def digest_due(oldest_notice: datetime, last_digest_on: date | None) -> datetime:
    """The first morning after the oldest notice, and never a day that has had its digest."""
    day = day_of(oldest_notice)
    if oldest_notice > at(day, DIGEST_TIME):
        day += DAY
    return at(max(day, last_digest_on + DAY) if last_digest_on else day, DIGEST_TIME)
