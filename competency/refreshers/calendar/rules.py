from collections.abc import Iterator
from datetime import date, timedelta

# A year, and room to list it ahead.
FURTHEST_DAYS = 550
MOST_COURSES = 500


def runs(first_day: date, until: date, days: int, every_weeks: int | None) -> Iterator[tuple[date, date]]:
    """The first and last day of each course that begins by `until`. With no interval there is one."""
    while first_day <= until:
        yield first_day, first_day + timedelta(days=days - 1)
        if not every_weeks:
            return
        first_day += timedelta(weeks=every_weeks)
