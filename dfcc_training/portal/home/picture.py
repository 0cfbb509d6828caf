"""For a line too long to draw: a bar for each section. The whole railway has one for each unit."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import Case, Count, F, When

from competency.certificates.models import Standing
from competency.certificates.rules.status import NOT_CLEARED, Status
from core.staff.models import Person, Place
from core.staff.models.reach import Reach
from core.staff.roles import PlaceKind, Role
from dfcc_training.portal.staff_list.forms import HEADINGS
from dfcc_training.portal.staff_list.headings import Headings

PICTURE_READERS = (Role.SAFETY, Role.AREA, Role.AUDITOR, Role.TI, Role.SNT)
_MOST_BARS = 8
# Headings of the staff list, the worst first.
_PARTS = (NOT_CLEARED, Status.DUE.value)


class Part(NamedTuple):
    status: str
    people: int
    # In per cent of the bar.
    start: str
    width: str

    @property
    def label(self) -> str:
        return str(HEADINGS[self.status])


@dataclass(frozen=True)
class Bar:
    place: Place
    counts: Counter[str]

    @property
    def parts(self) -> list[Part]:
        return list(self._parts())

    def _parts(self) -> Iterator[Part]:
        before, each = 0, 100 / self.counts["all"]
        for status in _PARTS:
            if people := self.counts[status]:
                yield Part(status, people, f"{before * each:.2f}", f"{people * each:.2f}")
                before += people


@dataclass(frozen=True)
class Picture:
    # The worst first.
    bars: list[Bar]
    left_out: int


def picture_for(user: Person, staff: Headings | None = None) -> Picture:
    by_place = _tally(Reach.to_read(user), staff or Headings(Standing.objects.visible_to(user).in_service()))
    ranked = sorted(by_place, key=lambda pk: (*(-by_place[pk][status] for status in _PARTS), pk))
    places = Place.objects.in_bulk(ranked[:_MOST_BARS])
    bars = [Bar(places[pk], by_place[pk]) for pk in ranked[:_MOST_BARS]]
    return Picture(bars, len(ranked) - len(bars))


def _tally(reach: Reach, staff: Headings) -> dict[int, Counter[str]]:
    """Someone posted above that level, or nowhere, is in no bar."""
    kind = PlaceKind.UNIT if reach.has_all_operating_staff else PlaceKind.SECTION
    paths = ("person__place", "person__place__parent", "person__place__parent__parent")
    enclosing = Case(*(When(**{f"{path}__kind": kind}, then=F(path)) for path in paths))
    by_place: dict[int, Counter[str]] = defaultdict(Counter)
    for status, listed in {
        "all": staff.standings,
        **{each: staff.listed_under(each) for each in _PARTS},
    }.items():
        for place, people in listed.order_by().values_list(enclosing).annotate(people=Count("*")):
            if place:
                by_place[place][status] = people
    return by_place
