"""A station's empty posts. The gate is asked, so the answer is right with the jobs stopped."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime
from itertools import product
from typing import NamedTuple

from django.utils import timezone

from competency.roster.eligibility.duty_rows import GridDuty
from competency.roster.eligibility.queries import with_status
from competency.roster.models import Duty, ShiftPost
from competency.roster.posts.rules import Period, unfilled
from competency.roster.rules import Kind, Shift, State, period
from competency.roster.stations.queries import posts_of, shifts_at, shifts_of
from core.dates import DAY, day_of
from core.staff.models import Place
from core.staff.posts import Cadre


@dataclass(frozen=True, slots=True)
class EmptyPost:
    day: date
    code: str
    cadre: Cadre
    starts_at: datetime
    ends_at: datetime
    # How many more of the cadre the shift needs.
    short: int = 1


class Needs(NamedTuple):
    """A station's shifts, and how many of each cadre each needs, by the shift's code."""

    shifts: dict[str, Shift]
    posts: dict[str, dict[Cadre, int]]


def needs_of(station: Place) -> Needs:
    return Needs(shifts_of(station), posts_of(station))


def needs_at(stations: Iterable[Place]) -> dict[int, Needs]:
    """`needs_of` for many stations at once, by their ids."""
    needs = {pk: Needs(shifts, {}) for pk, shifts in shifts_at(each.pk for each in stations).items()}
    found = ShiftPost.objects.filter(station__among=list(needs), number__gt=0)
    for post in sorted(found, key=lambda post: Cadre.values.index(post.cadre)):
        needs[post.station_id].posts.setdefault(post.code, {})[Cadre(post.cadre)] = post.number
    return needs


def empty_posts(station: Place, first: date, last: date, adding: Iterable[Duty] = ()) -> list[EmptyPost]:
    """Soonest first, both days included. Only what is still to come of a shift counts.

    `adding` are duties that are not saved yet.
    """
    needs = needs_of(station)
    if not needs.posts:
        return []
    rostered = Duty.objects.not_ended().filter(station=station, kind=Kind.OPERATING, state=State.ACTIVE)
    duties = with_status([*rostered.filter(day__range=(first - DAY, last + DAY)), *adding])
    return left_empty(needs, duties, first, last, timezone.now())


def left_empty(
    needs: Needs, duties: Iterable[Duty | GridDuty], first: date, last: date, now: datetime
) -> list[EmptyPost]:
    """`duties` are the station's, with their status, from the day before `first` to the day after `last`."""
    # The shifts of the days on either side keep their own duties.
    needed = [
        post for post in _needed(needs, max(first, day_of(now)) - DAY, last + DAY) if post.ends_at > now
    ]
    working = defaultdict(list)
    for duty in duties:
        if duty.cadre and duty.ends_at > now and duty.status == State.ACTIVE:
            working[duty.cadre].append(duty)
    empty: Counter[EmptyPost] = Counter()
    for cadre in Cadre:
        posts = [post for post in needed if post.cadre == cadre]
        if not posts:
            continue
        empty.update(posts[position] for position in unfilled(_from(now, posts), _from(now, working[cadre])))
    asked = [replace(post, short=short) for post, short in empty.items() if first <= post.day <= last]
    return sorted(asked, key=lambda post: post.starts_at)


def posts_around(needs: Needs, cadre: str, day: date) -> list[Period]:
    return [
        (post.starts_at, post.ends_at) for post in _needed(needs, day - DAY, day + DAY) if post.cadre == cadre
    ]


def _needed(needs: Needs, first: date, last: date) -> list[EmptyPost]:
    """One for each person needed."""
    shifts, posts = needs
    days = [first + offset * DAY for offset in range((last - first).days + 1)]
    needed = []
    for day, (code, shift) in product(days, shifts.items()):
        if code in posts:
            hours = period(day, shift.starts, shift.ends)
            for cadre, number in posts[code].items():
                needed += [EmptyPost(day, code, cadre, *hours)] * number
    return needed


def _from(now: datetime, spells: Iterable[EmptyPost | Duty | GridDuty]) -> list[tuple[datetime, datetime]]:
    """All in one zone, since moments in two compare many times more slowly."""
    return [(max(spell.starts_at.astimezone(UTC), now), spell.ends_at.astimezone(UTC)) for spell in spells]
