"""Shifts, weeks, and when two duties get in each other's way. A period runs up to, not including, its end."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import Protocol

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from core.dates import DAY, EARLIEST_DAY, at, end_of, show_time, start_of
from core.errors import Refusal

# The reason for a refusal when the check itself went wrong.
CHECK_FAILED = "check_failed"


class Kind(TextChoices):
    """Only an operating duty needs a certificate, and only it fills a post."""

    OPERATING = "operating", _("Train operational duty")
    OFFICE = "office", _("Office duty")
    REST = "rest", _("Rest")
    LEAVE = "leave", _("Leave")
    TRAINING = "training", _("Training")
    LEARNING = "learning", _("Learning duty")
    MEDICAL = "medical", _("Medical examination")


_AT_WORK = (Kind.OPERATING, Kind.OFFICE)
# These are one person's, for one occasion: they neither recur nor are swapped.
PERSONAL = (Kind.LEAVE, Kind.TRAINING, Kind.LEARNING, Kind.MEDICAL)


class State(TextChoices):
    ACTIVE = "active", _("Rostered")
    BLOCKED = "blocked", _("Stopped")
    RELIEVED = "relieved", _("Relieved")
    CANCELLED = "cancelled", pgettext_lazy("duty", "Cancelled")


_STATES = {state.value: state for state in State}


@dataclass(frozen=True, slots=True)
class Shift:
    code: str
    name: StrOrPromise
    kind: Kind
    # Midnight to midnight is the whole day.
    starts: time = time.min
    ends: time = time.min


DEFAULT_SHIFTS = (
    Shift("M", _("Morning"), Kind.OPERATING, time(6), time(14)),
    Shift("E", _("Evening"), Kind.OPERATING, time(14), time(22)),
    Shift("N", _("Night"), Kind.OPERATING, time(22), time(6)),
    Shift("R", Kind.REST.label, Kind.REST),
    Shift("L", Kind.LEAVE.label, Kind.LEAVE),
    Shift("T", Kind.TRAINING.label, Kind.TRAINING),
    Shift("LD", Kind.LEARNING.label, Kind.LEARNING),
    Shift("PME", Kind.MEDICAL.label, Kind.MEDICAL),
)


def unknown_shift(code: str, codes: Iterable[str], field: str = "code") -> Refusal:
    message = _("“%(code)s” is not a shift at this station. Use one of: %(codes)s.")
    return Refusal("unknown_shift", message % {"code": code, "codes": ", ".join(codes)}, field=field)


def period(day: date, starts: time, ends: time) -> tuple[datetime, datetime]:
    """An end at or before the start means the next day."""
    return at(day, starts), at(day if ends > starts else day + DAY, ends)


def is_after_midnight(first: tuple[time, time], second: tuple[time, time]) -> bool:
    """Is the second part of a split duty on the next day? It is read so as to leave the shorter break."""
    (starts, ends), (then, until) = (period(EARLIEST_DAY, *part) for part in (first, second))
    return until <= starts and ends <= then + DAY and then + DAY - ends < starts - until


class Spell(Protocol):
    """What these rules need to know of a duty."""

    @property
    def kind(self) -> str: ...
    @property
    def day(self) -> date: ...
    @property
    def starts_at(self) -> datetime: ...
    @property
    def ends_at(self) -> datetime: ...


def is_day_off(duty: Spell) -> bool:
    """A whole day without hours: rest, leave, training, learning or a medical examination."""
    if duty.kind in _AT_WORK:
        return False
    return (duty.starts_at, duty.ends_at) == (start_of(duty.day), end_of(duty.day))


def is_training_day(duty: Spell) -> bool:
    return duty.kind == Kind.TRAINING and is_day_off(duty)


def hours_of(duty: Spell) -> str:
    return "" if is_day_off(duty) else f"{show_time(duty.starts_at)}–{show_time(duty.ends_at)}"


def label_of(code: str, duty: Spell, shifts: Mapping[str, Shift]) -> str:
    """The code with which a duty was made, but only while that shift has the duty's times."""
    shift = shifts.get(code)
    same = shift and period(duty.day, shift.starts, shift.ends) == (duty.starts_at, duty.ends_at)
    return code if same else ""


def overlap(one: Spell, other: Spell) -> bool:
    return one.starts_at < other.ends_at and other.starts_at < one.ends_at


def status_of(state: str, *, covered: bool) -> State:
    """An active duty that has lost its cover is blocked, whether or not the sweep has reached it."""
    return State.BLOCKED if not covered and state == State.ACTIVE else _STATES[state]


def clash(one: Spell, other: Spell) -> bool:
    """Duties may touch. A night belongs to the day on which it starts, so it may run into a day off."""
    if is_day_off(one) or is_day_off(other):
        return one.day == other.day
    return overlap(one, other)


def takes_over(relief: Spell, blocked: Spell, now: datetime) -> bool:
    """Does this one duty span all that is left of the blocked one?"""
    return relief.starts_at <= max(blocked.starts_at, now) < blocked.ends_at <= relief.ends_at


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


def tint_of(starts: time | datetime) -> str:
    """The stylesheet's tint for work that starts then: morning, evening or night."""
    return "m" if 4 <= starts.hour < 12 else "e" if 12 <= starts.hour < 20 else "n"
