"""A unit's cover in one picture: a bar for each section. The whole railway has one for each unit."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import Case, Count, F, When

from competency.certificates.models import Standing
from competency.certificates.rules.status import NOT_VALID, Status
from core.staff.models import Person, Place
from core.staff.models.reach import Reach
from core.staff.roles import PlaceKind, Role

PICTURE_READERS = (Role.SAFETY, Role.AREA, Role.AUDITOR)
_MOST_BARS = 8


class Part(NamedTuple):
    status: Status
    people: int
    # In per cent of the bar.
    start: str
    width: str


@dataclass(frozen=True)
class Bar:
    place: Place
    counts: Counter[str]

    @property
    def parts(self) -> list[Part]:
        return list(self._parts())

    def _parts(self) -> Iterator[Part]:
        before, each = 0, 100 / self.counts.total()
        for status in Status:
            if people := self.counts[status]:
                yield Part(status, people, f"{before * each:.2f}", f"{people * each:.2f}")
                before += people


@dataclass(frozen=True)
class Picture:
    counts: dict[Status, int]
    # The worst first.
    bars: list[Bar]
    left_out: int


def picture_for(user: Person) -> Picture:
    reach = Reach.to_read(user)
    by_place: dict[int | None, Counter[str]] = defaultdict(Counter)
    for place, status, people in _tally(reach):
        by_place[place][status] = people
    total = sum(by_place.values(), Counter[str]())
    ranked = sorted(sorted(filter(None, by_place)), key=lambda pk: _badness(by_place[pk]), reverse=True)
    places = Place.objects.in_bulk(ranked[:_MOST_BARS])
    bars = [Bar(places[pk], by_place[pk]) for pk in ranked[:_MOST_BARS]]
    return Picture({status: total[status] for status in Status}, bars, len(ranked) - len(bars))


def _badness(counts: Counter[str]) -> tuple[int, int]:
    return sum(counts[status] for status in NOT_VALID), counts[Status.DUE] + counts[Status.ON_EXTENSION]


def _tally(reach: Reach) -> Any:
    """Someone posted above that level, or nowhere, counts in the totals alone."""
    kind = PlaceKind.UNIT if reach.has_all_operating_staff else PlaceKind.SECTION
    paths = ("person__place", "person__place__parent", "person__place__parent__parent")
    enclosing = Case(*(When(**{f"{path}__kind": kind}, then=F(path)) for path in paths))
    staff = Standing.objects.within(reach).in_service().with_status().order_by()
    return staff.values_list(enclosing, F("status_code")).annotate(people=Count("*"))
