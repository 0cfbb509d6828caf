"""The days on which an office is held."""

from collections.abc import Iterable
from datetime import date

from core.dates import DAY

# An appointment's first day, and its last if it has one.
Term = tuple[date, date | None]


def earliest(*days: date | None) -> date | None:
    return min(filter(None, days), default=None)


def first_vacant_day(terms: Iterable[Term], day: date) -> date | None:
    """The first day, from this one on, that none of the terms includes."""
    for first_day, last_day in sorted(terms, key=lambda term: term[0]):
        if first_day > day:
            break
        if last_day is None or last_day == date.max:
            return None
        day = max(day, last_day + DAY)
    return day


def first_day_lost(before: Iterable[Term], after: Iterable[Term], day: date) -> date | None:
    """The first day, from this one on, that was held before a change and is vacant after it."""
    after = list(after)
    vacant = ((first_vacant_day(after, max(day, first_day)), last_day) for first_day, last_day in before)
    return earliest(*(lost for lost, last_day in vacant if lost and lost <= (last_day or lost)))
