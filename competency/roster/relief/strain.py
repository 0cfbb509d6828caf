"""Which of some shifts would carry a warning about weekly hours or rest, if one person took them.

It restates `cautions.rules` in a form that a solver can hold. A shift is known by its position.
"""

from collections import defaultdict
from collections.abc import Sequence, Set
from datetime import UTC, date, timedelta

from competency.roster.cautions.rules import Limits, is_busy, is_work
from competency.roster.rules import FORTNIGHT, WEEK, Spell, sunday_of
from core.dates import start_of

Shifts = frozenset[int]


def _minutes(spell: Spell) -> int:
    return (spell.ends_at - spell.starts_at) // timedelta(minutes=1)


class Allowance:
    """Limits that these shifts could never break are left out."""

    def __init__(self, shifts: dict[int, Spell], booked: Sequence[Spell], limits: Limits) -> None:
        self.minutes = {at: _minutes(shift) for at, shift in shifts.items()}
        # The shifts of some 14 days, and how many minutes of them may be worked.
        self.fortnights: dict[Shifts, int] = {}
        # The shifts of a week, and for each way to have its long rest, the shifts that would spoil it.
        self.weeks: dict[Shifts, set[Shifts]] = {}
        days = {at: shift.day for at, shift in shifts.items()}
        self._add_fortnights(days, [(each.day, _minutes(each)) for each in booked if is_work(each)], limits)
        by_week = defaultdict(set)
        for at, day in days.items():
            by_week[sunday_of(day)].add(at)
        busy = [each for each in booked if is_busy(each)]
        for sunday, members in by_week.items():
            rests = _rests(sunday, shifts, busy, limits.weekly_rest)
            if frozenset() not in rests:
                self.weeks[frozenset(members)] = rests

    def _add_fortnights(self, days: dict[int, date], worked: list[tuple[date, int]], limits: Limits) -> None:
        most = 2 * limits.weekly_work // timedelta(minutes=1)
        for first in sorted({*days.values(), *(day for day, _length in worked)}):
            after = first + FORTNIGHT
            members = frozenset(at for at, day in days.items() if first <= day < after)
            room = most - sum(length for day, length in worked if first <= day < after)
            if members and sum(self.minutes[at] for at in members) > room:
                self.fortnights[members] = min(room, self.fortnights.get(members, room))

    def warned(self, taken: Set[int]) -> set[int]:
        found: set[int] = set()
        for members, room in self.fortnights.items():
            if sum(self.minutes[at] for at in members & taken) > room:
                found |= members & taken
        for members, rests in self.weeks.items():
            if not any(spoilers.isdisjoint(taken) for spoilers in rests):
                found |= members & taken
        return found


def _rests(sunday: date, shifts: dict[int, Spell], busy: list[Spell], length: timedelta) -> set[Shifts]:
    """A long rest does no worse by beginning as early as it can: with the week, or as a duty ends."""
    opens = start_of(sunday).astimezone(UTC)
    closes = opens + WEEK
    near = {at: each for at, each in shifts.items() if each.starts_at < closes and each.ends_at > opens}
    fixed = [each for each in busy if each.starts_at < closes and each.ends_at > opens]
    found = set()
    for since in {opens, *(each.ends_at for each in (*near.values(), *fixed))}:
        until = since + length
        if until <= closes and not any(each.starts_at < until and each.ends_at > since for each in fixed):
            found.add(frozenset(at for at, s in near.items() if s.starts_at < until and s.ends_at > since))
    return {spoilers for spoilers in found if not any(other < spoilers for other in found)}
