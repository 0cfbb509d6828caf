"""When a letter goes."""

from datetime import date, datetime, time, timedelta

from core.dates import DAY, at, day_of

DIGEST_TIME = time(7)
NIGHT_BEGINS = time(21)
# Far longer than one letter can take, since each step of sending has a time-out.
CLAIM_LASTS = timedelta(minutes=10)
# Older news would mislead, and is still in the inbox.
GIVE_UP_AFTER = timedelta(days=7)
_LONGEST_WAIT_MINUTES = 60


def wait_after(failures: int) -> timedelta:
    """1, 2, 4 and more minutes, up to an hour."""
    return timedelta(minutes=min(2 ** (failures - 1), _LONGEST_WAIT_MINUTES))


def end_of_night(now: datetime) -> datetime | None:
    """The morning for which all but the urgent must wait. None by day."""
    day = day_of(now)
    if now < at(day, DIGEST_TIME):
        return at(day, DIGEST_TIME)
    return at(day + DAY, DIGEST_TIME) if now >= at(day, NIGHT_BEGINS) else None


def digest_due(oldest_notice: datetime, last_digest_on: date | None) -> datetime:
    """The first morning after the oldest notice, and never a day that has had its digest."""
    day = day_of(oldest_notice)
    if oldest_notice > at(day, DIGEST_TIME):
        day += DAY
    return at(max(day, last_digest_on + DAY) if last_digest_on else day, DIGEST_TIME)
