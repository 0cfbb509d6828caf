"""Lays lanes along one time axis. Every position is in per cent of its width."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

from competency.requirements.clearance import Line
from core.dates import day_of, start_of

# So that a gap of one day can still be seen.
_NARROWEST = 1.0
_MARGIN = timedelta(days=90)
# Older things are in the history alone, or the present would be squeezed into a corner.
_LONGEST_PAST = timedelta(days=7 * 365)
_MOST_YEARS = 6
# The width of one letter, on a phone and on a desk.
_LETTER = {"": 2.5, "desk-only": 1.3}


@dataclass(frozen=True)
class Mark:
    """A period, or with no end an event. `style` is a class of the stylesheet."""

    style: str
    label: str
    starts_at: datetime
    ends_at: datetime | None = None


@dataclass(frozen=True)
class Lane:
    title: str
    caption: str
    marks: list[Mark]
    # The requirement that it draws, if any.
    line: Line | None = None


@dataclass(frozen=True)
class Placed:
    mark: Mark
    x: float
    width: float

    @property
    def label_class(self) -> str | None:
        """On which screens the label fits inside the bar. None if on neither."""
        letters = len(self.mark.label) + 2
        return next((name for name, letter in _LETTER.items() if letters * letter <= self.width), None)


class Axis:
    def __init__(self, lanes: list[Lane], now: datetime) -> None:
        marks = [mark for lane in lanes for mark in lane.marks]
        self._start = max(min([now, *(mark.starts_at for mark in marks)]), now - _LONGEST_PAST) - _MARGIN
        self._end = max([now, *(mark.ends_at or mark.starts_at for mark in marks)]) + _MARGIN
        self.today = self._x(now)
        self.lanes = [(lane, self._placed(lane)) for lane in lanes]

    @property
    def years(self) -> list[tuple[float, int]]:
        years = range(day_of(self._start).year + 1, day_of(self._end).year + 1)
        step = len(years) // (_MOST_YEARS + 1) + 1
        return [(self._x(start_of(date(year, 1, 1))), year) for year in years[::step]]

    def _x(self, moment: datetime) -> float:
        return round(100 * max((moment - self._start) / (self._end - self._start), 0), 2)

    def _placed(self, lane: Lane) -> list[Placed]:
        """The narrowest last, so that a widened one lies over its neighbours."""
        shown = (mark for mark in lane.marks if (mark.ends_at or mark.starts_at) > self._start)
        placed = (Placed(mark, self._x(mark.starts_at), self._width(mark)) for mark in shown)
        return sorted(placed, key=lambda each: -each.width)

    def _width(self, mark: Mark) -> float:
        if mark.ends_at is None:
            return 0
        return max(round(self._x(mark.ends_at) - self._x(mark.starts_at), 2), _NARROWEST)
