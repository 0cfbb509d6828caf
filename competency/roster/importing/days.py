"""Which day each column of a roster grid stands for. Where that is in doubt, it is never guessed."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from itertools import pairwise

from dateutil.relativedelta import relativedelta
from django.utils.translation import gettext as _

from core.sheets import Cell, CellError, as_date
from core.sheets.cells import written
from core.sheets.margins import WEEKDAY
from core.sheets.months import month_number
from core.text import latin_digits

_WORD = r"[A-Za-z\u0900-\u0963]+"
_BARE_DAY = re.compile(r"(\d{1,2})(?:st|nd|rd|th|\.0?)?", re.I)
_NO_YEAR = re.compile(rf"(\d{{1,2}})(?:[-./ ]?({_WORD})|[-./](\d{{1,2}}))\.?")
_NAMED_MONTH = re.compile(
    rf"(?:(?<!\d)(\d{{1,2}})(?:st|nd|rd|th)?[-. ]?)?({_WORD})(?:\W*(20\d\d)|[-'’](\d\d))(?!\d)"
)
_NUMBERED_MONTH = re.compile(r"(?<![\d./-])(?:(\d{1,2})[-./])?(\d{1,2})[-./](20\d\d)(?!\d)")
_TWO_FIGURES = re.compile(r"(\d\d?)\W{1,3}(\d\d?)(?![\d:])")
_MONTH = relativedelta(months=1)


def is_day_heading(cell: Cell) -> bool:
    """Also true of a wrong date, whose duties must be refused and not passed over."""
    text = _without_weekday(cell)
    named = any(map(month_number, re.findall(_WORD, text)))
    return text[:1].isdecimal() or (named and bool(re.search(r"(?<!\d)\d\d?(?!\d)", text)))


def names_month(title: str) -> bool:
    """With its year or without."""
    words = (word for word in re.findall(_WORD, title) if word != "may")
    return any(map(month_number, words)) or any(_dates_in(latin_digits(title)))


class Calendar:
    """Reads the headings, with the help of the titles above them."""

    def __init__(self, headings: Sequence[Cell], titles: Sequence[str]) -> None:
        self._months, self._dates = _dates_in(latin_digits(" | ".join(titles)))
        bare = (_BARE_DAY.fullmatch(_without_weekday(cell)) for cell in headings)
        self._bare_days = [int(found[1]) for found in bare if found]
        self._turns = sum(later < earlier for earlier, later in pairwise(self._bare_days))
        self.first_month = self._first_month() if self._bare_days else None
        self._month, self._last_day = self.first_month, 0
        self._month_first = _month_first(headings)

    def next_day(self, cell: Cell) -> date:
        """Call it for each heading, from left to right."""
        text = _without_weekday(cell)
        if self._month_first:
            message = _(
                "These headings seem to have the month first. "
                "Write every date with the day first, or with the month’s name, as 17-Jul-2026."
            )
            raise CellError(message)
        if found := _BARE_DAY.fullmatch(text):
            text = self._with_month(int(found[1]))
        elif found := _NO_YEAR.fullmatch(text):
            text = self._with_year(found)
        day = as_date(text)
        assert day is not None
        return day

    def _first_month(self) -> date | None:
        months = sorted(self._months)
        if len(months) == self._turns + 1 and all(one + _MONTH == two for one, two in pairwise(months)):
            return months[0]
        # A whole date in a title may be only the day of printing, unless it is that of the first column.
        starts = {day.replace(day=1) for day in self._dates if day.day == self._bare_days[0]}
        return starts.pop() if len(starts) == 1 and not months and self._turns < 2 else None

    def _with_month(self, day: int) -> str:
        if self._month is None:
            raise _no_month()
        if day < self._last_day:
            self._month += _MONTH
        self._last_day = day
        return f"{day:02}.{self._month:%m.%Y}"

    def _with_year(self, found: re.Match[str]) -> str:
        month = month_number(found[2]) if found[2] else int(found[3])
        years = {day.year for day in self._months or self._dates if day.month == month}
        if len(years) != 1:
            raise _no_month()
        return f"{found[1]}.{month}.{years.pop()}"


def _month_first(headings: Sequence[Cell]) -> bool:
    """03/13 proves it. So do 03/01, 03/02 and 03/03: no roster has one day of each month."""
    figures = (_TWO_FIGURES.match(_without_weekday(cell)) for cell in headings)
    pairs = [(int(found[1]), int(found[2])) for found in figures if found]
    if any(first <= 12 < second <= 31 for first, second in pairs):
        return True
    return any(later == (first, second + 1) for (first, second), later in pairwise(pairs))


def _no_month() -> CellError:
    return CellError(
        _(
            "The month and year of this column are not clear. Write whole dates as headings, "
            "as 01.03.2027, or put one title above them, as “March 2027”."
        )
    )


def _without_weekday(cell: Cell) -> str:
    text = re.sub(_WORD, lambda word: "" if WEEKDAY.fullmatch(word[0]) else word[0], written(cell))
    return latin_digits(text).strip(" ,()/-")


def _dates_in(title: str) -> tuple[set[date], set[date]]:
    """The months that a title names, each as its first day, and its whole dates."""
    named = [
        (day, month_number(name), year or f"20{short}")
        for day, name, year, short in _NAMED_MONTH.findall(title)
    ]
    months: set[date] = set()
    dates: set[date] = set()
    for day, month, year in (*named, *_NUMBERED_MONTH.findall(title)):
        with suppress(ValueError):
            (dates if day else months).add(date(int(year), int(month or 0), int(day or 1)))
    return months, dates
