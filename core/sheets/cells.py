"""What one cell, or one typed field, means as text, a date, a time or a moment."""

import re
from datetime import date, datetime, time, timedelta, timezone
from typing import TypeAlias

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from core.dates import DAY, EARLIEST_DAY, INDIA, LATEST_DAY, at, show_day, show_moment, start_of
from core.sheets.months import month_number
from core.text import latin_digits, tidy_copied

Cell: TypeAlias = str | int | float | bool | date | datetime | time | timedelta | None

_NOTHING = re.compile(
    r"[-–—−…]+|\.{2,}|-* ?(?:n\.? ?a|n ?/ ?a|nil+)\.? ?-*|null|not applicable|निरंक|शून्य|लागू नहीं", re.I
)
_EXCEL_DAY_ZERO = datetime.combine(date(1899, 12, 30), time.min)
_SERIAL = re.compile(r"[1-9]\d{4}(?:[.,]\d+)?")
_GAP = r"(?: ?[-‐‑–−./,\\] ?| )"
_YEAR = r"(?P<year>\d{4}|\d{2})"
_DAY = r"(?P<day>\d{1,2})(?:st|nd|rd|th)?"
_MONTH = r"(?P<month>\d{1,2})"
_MONTH_NAME = r"(?P<month>[a-z\u0900-\u097f]{2,})\.?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?|(?:सोम|मंगल|बुध|गुरु|शुक्र|शनि|रवि)(?:वार)?)"
_DATE_FORMS = [
    re.compile(rf"(?:{_WEEKDAY},? )?{form}\.?(?:,? ?\(?{_WEEKDAY}\)?)?(?:(?:T|,? )(?P<clock>\d.*))?", re.I)
    for form in (
        rf"(?P<year>\d{{4}}){_GAP}{_MONTH}{_GAP}{_DAY}",
        rf"{_DAY}{_GAP}{_MONTH}{_GAP}{_YEAR}",
        rf"{_DAY}(?: of |{_GAP})?{_MONTH_NAME}{_GAP}?['’]?{_YEAR}",
        rf"(?P<year>\d{{4}}){_GAP}{_MONTH_NAME}{_GAP}{_DAY}",
        rf"{_MONTH_NAME}{_GAP}{_DAY}{_GAP}{_YEAR}",
        r"(?P<day>\d\d)(?P<month>[01]\d)(?P<year>\d{4})",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
    )
]
_CLOCK = re.compile(
    r"(?P<hour>\d{1,2}?)(?: ?[:.]? ?(?P<minute>\d\d)(?:[:.](?P<second>\d\d)(?:[.,](?P<part>\d{1,9}))?)?)?"
    r" ?(?:(?P<half>[ap])\.? ?m\.?|h|hrs?\.?|hours|बजे)?",
    re.I,
)
_ZONE = re.compile(
    r" ?(?:(?P<utc>Z|UTC)|IST|(?P<sign>[-+])(?P<hours>[01]\d)(?::?(?P<minutes>[0-5]\d))?)$", re.I
)


class CellError(ValueError):
    """A cell that cannot be read. Its text gives the cause and the cure."""


def written(cell: Cell) -> str:
    """The cell on one line, much as a spreadsheet shows it."""
    if isinstance(cell, str):
        plain = cell.isascii() and cell.isprintable()
        return " ".join(cell.split()) if plain else tidy_copied(cell)
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, datetime) and cell.tzinfo:
        return show_moment(cell)
    if isinstance(cell, datetime) and cell.time() != time.min:
        return f"{show_day(cell)} {cell:%H:%M}"
    if isinstance(cell, date):
        return show_day(cell)
    if isinstance(cell, time):
        return f"{cell:%H:%M}"
    return "" if cell is None else str(cell)


def quoted(cell: Cell) -> str:
    """Enough of the cell for a message."""
    text = written(cell)
    return text if len(text) <= 80 else Truncator(text).chars(80, "…")


def as_text(cell: Cell) -> str:
    text = written(cell)
    return "" if _NOTHING.fullmatch(text) else text


def as_date(cell: Cell) -> date | None:
    """The Indian day. The day always comes before the month, and a two-digit year is 20xx."""
    moment = as_moment(cell)
    return moment.date() if moment else None


def as_moment(cell: Cell) -> datetime | None:
    """A moment in Indian time. A date alone is the start of that day."""
    try:
        moment = _moment(cell)
        if moment is None:
            return None
        moment = moment.astimezone(INDIA) if moment.tzinfo else moment.replace(tzinfo=INDIA)
    except OverflowError:
        raise _out_of_range(cell) from None
    if not EARLIEST_DAY <= moment.date() <= LATEST_DAY:
        raise _out_of_range(cell)
    return moment


def as_time(cell: Cell) -> time | None:
    """A time of day. 24:00 gives 00:00."""
    if isinstance(cell, datetime):
        return (cell.astimezone(INDIA) if cell.tzinfo else cell).time()
    if isinstance(cell, time):
        return cell
    # A spreadsheet keeps 24:00 as one whole day, which may come back as the first date it knows.
    if isinstance(cell, date) and cell.year <= 1900:
        return time.min
    text = latin_digits(as_text(cell))
    if not text:
        return None
    if isinstance(cell, timedelta):
        span = cell
    elif re.fullmatch(r"0\.\d+", text):
        span = _part_of_day(float(text))
    elif isinstance(cell, float) and re.fullmatch(r"\d+\.\d", text):
        span = _clock(text + "0", cell)  # A number cell drops the last zero of 6.30.
    else:
        span = _clock(text, cell)
    if not timedelta(0) <= span <= DAY:
        raise _not_a_time(cell)
    return (_EXCEL_DAY_ZERO + timedelta(seconds=round(span.total_seconds()))).time()


def is_end_of_day(text: str) -> bool:
    """Whether a time that `as_time` reads was written as 24:00, which ends its day, not as 00:00."""
    return as_time(text) == time.min and latin_digits(text).strip().startswith("24")


def _moment(cell: Cell) -> datetime | None:
    if isinstance(cell, datetime):
        return cell
    if isinstance(cell, date):
        return start_of(cell)
    text = latin_digits(as_text(cell))
    if not text:
        return None
    if _SERIAL.fullmatch(text):
        return _EXCEL_DAY_ZERO + timedelta(seconds=round(float(text.replace(",", ".")) * DAY.total_seconds()))
    for form in _DATE_FORMS:
        if found := form.fullmatch(text):
            day = _day(found, cell)
            return _on(day, found["clock"]) if found["clock"] else at(day, time.min)
    raise _not_a_date(cell)


def _day(found: re.Match[str], cell: Cell) -> date:
    day = int(found["day"])
    month = int(found["month"]) if found["month"].isdecimal() else month_number(found["month"])
    year = int(found["year"]) + (2000 if len(found["year"]) == 2 else 0)
    if month is None:
        raise _not_a_date(cell)
    if 1 <= day <= 12 < month <= 31 and found.start("day") < found.start("year"):
        message = _("“%(value)s” has the month first. Write the day first, as %(example)s.")
        raise CellError(message % {"value": quoted(cell), "example": f"{month:02}.{day:02}.{year}"})
    try:
        return date(year, month, day)
    except ValueError:
        message = _("The calendar has no such day as “%(value)s”. Check the day and the month.")
        raise CellError(message % {"value": quoted(cell)}) from None


def _on(day: date, clock: str) -> datetime:
    midnight = start_of(day)
    zone = _ZONE.search(clock)
    if zone and (zone["utc"] or zone["sign"]):
        offset = timedelta(hours=int(zone["hours"] or 0), minutes=int(zone["minutes"] or 0))
        midnight = midnight.replace(tzinfo=timezone(-offset if zone["sign"] == "-" else offset))
    return midnight + _clock(clock[: zone.start()] if zone else clock, clock)


def _clock(text: str, cell: Cell) -> timedelta:
    """The time since midnight."""
    found = _CLOCK.fullmatch(text)
    if not found:
        raise _not_a_time(cell)
    hour, minute, second = (int(found[part] or 0) for part in ("hour", "minute", "second"))
    if hour > 24 and isinstance(cell, int | float) and not found["minute"]:
        hour, minute = 0, hour  # A number cell drops the first zeros of 0030.
    if half := found["half"]:
        afternoon = half.lower() == "p"
        if hour > 12 and not (afternoon and hour < 24):
            raise _not_a_time(cell)
        hour = hour % 12 + 12 * afternoon
    microseconds = int((found["part"] or "").ljust(6, "0")[:6])
    span = timedelta(hours=hour, minutes=minute, seconds=second, microseconds=microseconds)
    if minute > 59 or second > 59 or span > DAY:
        raise _not_a_time(cell)
    return span


def _part_of_day(fraction: float) -> timedelta:
    minutes = round(fraction * 24 * 60)
    # 0.25 is 06:00, but 0.30 is someone's 00.30: nobody starts a duty at 07:12.
    if minutes % 15 and fraction == round(fraction, 2) < 0.6:
        minutes = round(fraction * 100)
    return timedelta(minutes=minutes)


def _not_a_date(cell: Cell) -> CellError:
    message = _("“%(value)s” is not a date. Write the day, month and year, as 17.07.2026.")
    return CellError(message % {"value": quoted(cell)})


def _not_a_time(cell: Cell) -> CellError:
    message = _("“%(value)s” is not a time of day. Write hours and minutes, as 06:00 or 22:30.")
    return CellError(message % {"value": quoted(cell)})


def _out_of_range(cell: Cell) -> CellError:
    message = _("“%(value)s” is not between the years %(first)s and %(last)s. Check the year.")
    return CellError(message % {"value": quoted(cell), "first": EARLIEST_DAY.year, "last": LATEST_DAY.year})
