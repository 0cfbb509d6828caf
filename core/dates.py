"""Indian days. Every day in the product is one, whatever zone the server or the browser is in."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from dateutil.relativedelta import relativedelta
from django.utils import timezone

INDIA = ZoneInfo("Asia/Kolkata")
DAY = timedelta(days=1)
# Days outside these are typing mistakes, and would overflow date arithmetic at the far ends.
EARLIEST_DAY = date(1950, 1, 1)
LATEST_DAY = date(2199, 12, 31)


def day_of(moment: datetime) -> date:
    return moment.astimezone(INDIA).date()


def today() -> date:
    return day_of(timezone.now())


def this_minute() -> datetime:
    """Now, as it would be typed: rosters and their files hold no seconds."""
    return timezone.now().replace(second=0, microsecond=0)


def clock_of(moment: datetime) -> time:
    return moment.astimezone(INDIA).time()


def at(day: date, clock: time) -> datetime:
    return datetime.combine(day, clock, INDIA)


def start_of(day: date) -> datetime:
    return at(day, time.min)


@lru_cache(maxsize=8192)
def end_of(day: date) -> datetime:
    """The first moment that is no longer this day."""
    return start_of(day + DAY)


@lru_cache(maxsize=8192)
def months_on(day: date, months: int) -> date:
    """The same day so many months later, or the first of the next month where there is no such day."""
    later = day + relativedelta(months=months)
    return later if later.day == day.day else later + DAY


def show_day(day: date) -> str:
    return f"{day:%d.%m.%Y}"


def show_time(moment: datetime) -> str:
    return f"{moment.astimezone(INDIA):%H:%M}"


def show_moment(moment: datetime) -> str:
    return f"{show_day(day_of(moment))} {show_time(moment)}"


def show(value: object) -> str:
    """Any value as text, with days and moments written as above."""
    if isinstance(value, datetime):
        return show_moment(value)
    if isinstance(value, date):
        return show_day(value)
    return "" if value is None else str(value)


@dataclass(frozen=True)
class Usual:
    """How far from today a date ordinarily lies, in days. Further off, its year may be mistyped."""

    back: int | None = 180
    ahead: int | None = 300

    def holds(self, value: date) -> bool:
        days = ((day_of(value) if isinstance(value, datetime) else value) - today()).days
        return (self.back is None or -days <= self.back) and (self.ahead is None or days <= self.ahead)
