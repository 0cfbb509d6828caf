"""A month is kept as its first day."""

from datetime import date

from django.utils.dates import MONTHS

from core.dates import DAY, months_on, today


def this_month() -> date:
    return today().replace(day=1)


def last_day_of(month: date) -> date:
    return months_on(month, 1) - DAY


def counted_on(month: date) -> date:
    """The month's last day, or today while it runs."""
    return min(last_day_of(month), today())


def code_of(month: date) -> str:
    return f"{month:%Y-%m}"


def in_words(month: date) -> str:
    return f"{MONTHS[month.month]} {month.year}"
