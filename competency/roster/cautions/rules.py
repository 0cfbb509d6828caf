"""Hours of work and rest, as Indian Railways practises them. Exactly at a limit is within it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from itertools import accumulate, pairwise

from competency.roster.rules import FORTNIGHT, WEEK, Kind, Spell, is_day_off, sunday_of
from core.dates import start_of

NO_TIME = timedelta()
# More work than this in a day is two duties, not the parts of one.
LONGEST_SPLIT_DUTY = timedelta(hours=12)
_AWAY = (Kind.REST, Kind.LEAVE, Kind.MEDICAL)


@dataclass(frozen=True, slots=True)
class Limits:
    rest_between: timedelta
    weekly_work: timedelta
    weekly_rest: timedelta


@dataclass(frozen=True, slots=True)
class Strain:
    """How a duty breaks the limits. Each figure is None where its limit is kept."""

    rest_before: timedelta | None = None
    rest_after: timedelta | None = None
    weekly_work: timedelta | None = None
    weekly_rest: timedelta | None = None


def is_busy(duty: Spell) -> bool:
    return duty.kind not in _AWAY


def is_work(duty: Spell) -> bool:
    """A whole day of training or learning has no hours to count."""
    return duty.kind not in _AWAY and not is_day_off(duty)


class Workload:
    """One person's duties, reaching a fortnight to each side of any that is asked about."""

    def __init__(self, duties: Iterable[Spell], limits: Limits) -> None:
        self._limits = limits
        ordered = sorted(duties, key=lambda duty: duty.starts_at)
        self._busy = [duty for duty in ordered if is_busy(duty)]
        work = [duty for duty in ordered if is_work(duty)]
        self._days = [duty.day for duty in work]
        # The hours of all the work before each duty, and last of all the whole.
        self._worked = list(accumulate((duty.ends_at - duty.starts_at for duty in work), initial=NO_TIME))
        self._short_rests = _short_rests(work, limits.rest_between)
        self._fortnights = [self._fortnight_from(day) for day in self._days]
        # Most people are within the limit throughout, and then no duty's own fortnights need be summed.
        self._ever_long = max(self._fortnights, default=NO_TIME) / 2 > limits.weekly_work
        self._weeks: dict[date, timedelta] = {}

    def strain_of(self, duty: Spell) -> Strain:
        if not is_work(duty):
            return Strain()
        before, after = self._short_rests.get(duty.starts_at, (None, None))
        average = self._busiest_fortnight(duty.day) / 2 if self._ever_long else NO_TIME
        rest = self._longest_rest(sunday_of(duty.day))
        return Strain(
            rest_before=before,
            rest_after=after,
            weekly_work=average if average > self._limits.weekly_work else None,
            weekly_rest=rest if rest < self._limits.weekly_rest else None,
        )

    def _fortnight_from(self, first: date) -> timedelta:
        since, until = bisect_left(self._days, first), bisect_left(self._days, first + FORTNIGHT)
        return self._worked[until] - self._worked[since]

    def _busiest_fortnight(self, day: date) -> timedelta:
        """Of those that hold this day. One that begins on a free day does no worse by beginning later."""
        earlier = slice(bisect_right(self._days, day - FORTNIGHT), bisect_left(self._days, day))
        return max([self._fortnight_from(day), *self._fortnights[earlier]])

    def _longest_rest(self, sunday: date) -> timedelta:
        if sunday not in self._weeks:
            # In the stored duties' zone, since moments in two zones compare slowly.
            opens = start_of(sunday).astimezone(UTC)
            self._weeks[sunday] = _longest_gap(self._busy, opens, opens + WEEK)
        return self._weeks[sunday]


def _longest_gap(busy: Sequence[Spell], opens: datetime, closes: datetime) -> timedelta:
    longest, free_from = NO_TIME, opens
    for duty in busy:
        if duty.starts_at < closes and duty.ends_at > opens:
            longest = max(longest, duty.starts_at - free_from)
            free_from = max(free_from, duty.ends_at)
    return max(longest, closes - free_from)


def _short_rests(
    work: Sequence[Spell], least: timedelta
) -> dict[datetime, tuple[timedelta | None, timedelta | None]]:
    """The short rest before and after each duty that has one, by the duty's start."""
    before: dict[datetime, timedelta] = {}
    after: dict[datetime, timedelta] = {}
    for earlier, later in pairwise(_whole_duties(work)):
        if (rest := later[0].starts_at - earlier[-1].ends_at) < least:
            after |= {part.starts_at: max(rest, NO_TIME) for part in earlier}
            before |= {part.starts_at: max(rest, NO_TIME) for part in later}
    return {start: (before.get(start), after.get(start)) for start in before | after}


def _whole_duties(work: Sequence[Spell]) -> list[list[Spell]]:
    duties: list[list[Spell]] = []
    for part in work:
        if duties and _is_one_duty([*duties[-1], part]):
            duties[-1].append(part)
        else:
            duties.append([part])
    return duties


def _is_one_duty(parts: Sequence[Spell]) -> bool:
    first, last = parts[0], parts[-1]
    if first.day != last.day:
        # A split night: its break counts too, or an evening and the next dawn would pass as one.
        return last.ends_at - first.starts_at <= LONGEST_SPLIT_DUTY
    return sum((part.ends_at - part.starts_at for part in parts), NO_TIME) <= LONGEST_SPLIT_DUTY
