"""The weeks and months by which a roster is kept."""

from datetime import date

from core.dates import DAY

WEEK = 7 * DAY
FORTNIGHT = 14 * DAY


def sunday_of(day: date) -> date:
    """A railway week begins on Sunday."""
    return day - day.isoweekday() % 7 * DAY


def week_of(day: date) -> list[date]:
    return [sunday_of(day) + offset * DAY for offset in range(7)]


def month_of(day: date) -> list[date]:
    days = (day.replace(day=1) + offset * DAY for offset in range(31))
    return [each for each in days if each.month == day.month]
