"""The days on which people work at each station. The roster is a higher floor, so it registers the reader."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from datetime import date
from functools import cached_property

from core.dates import DAY
from core.staff.models import Policy

# Takes people and a range of days, and gives each person, station and day.
Reader = Callable[[Collection[int], date, date], Iterable[tuple[int, int, date]]]
_readers: list[Reader] = []
# Duties are mostly asked about a month at a time.
_AHEAD = 45 * DAY


def register(reader: Reader) -> None:
    _readers.append(reader)


class Attendance:
    """Of some people. It is read only when a warning is wanted, and then for all of them."""

    def __init__(self, person_ids: Collection[int], most_days_away: int | None = None) -> None:
        self._person_ids, self._most_days_away = person_ids, most_days_away
        self._range: tuple[date, date] | None = None
        self._days: dict[tuple[int, int], set[date]] = defaultdict(set)

    @cached_property
    def most_days_away(self) -> int:
        return self._most_days_away or Policy.current().assurance_absence_days

    def last_before(self, person_id: int, station_id: int, day: date, *, ahead: bool = True) -> date | None:
        """None if it is further back than matters. With `ahead`, later days are read too."""
        first = day - self.most_days_away * DAY
        if not (self._range and self._range[0] <= first and day <= self._range[1]):
            again = self._range is not None
            self._range = first - _AHEAD * again, day + _AHEAD * (ahead or again)
            for reader in _readers:
                for pk, station, worked_on in reader(self._person_ids, *self._range):
                    self._days[pk, station].add(worked_on)
        worked = self._days[person_id, station_id]
        while (day := day - DAY) >= first:
            if day in worked:
                return day
        return None
