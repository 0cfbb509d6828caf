"""For a line too long to draw: a bar for each section. The whole railway has one for each unit."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from competency.certificates.rules.status import NOT_CLEARED, Status
from core.staff.models import Person, Place
from core.staff.models.reach import Reach
from core.staff.roles import PlaceKind, Role
from dfcc_training.portal.home.tally import Tally
from dfcc_training.portal.staff_list.forms import HEADINGS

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


def picture_for(user: Person, staff: Tally | None = None) -> Picture:
    by_place = _tally(Reach.to_read(user), staff or Tally(user))
    ranked = sorted(by_place, key=lambda pk: (*(-by_place[pk][status] for status in _PARTS), pk))
    places = Place.objects.in_bulk(ranked[:_MOST_BARS])
    bars = [Bar(places[pk], by_place[pk]) for pk in ranked[:_MOST_BARS]]
    return Picture(bars, len(ranked) - len(bars))


def _tally(reach: Reach, staff: Tally) -> dict[int, Counter[str]]:
    """Someone posted above that level, or nowhere, is in no bar."""
    kind = PlaceKind.UNIT if reach.has_all_operating_staff else PlaceKind.SECTION
    places = Place.objects.filter(pk__among=[pk for pk in staff.by_place if pk]).order_by()
    levels = ("pk", "kind", "parent", "parent__kind", "parent__parent", "parent__parent__kind")
    # Each id is followed by its kind.
    bar_of = {row[0]: row[row.index(kind) - 1] for row in places.values_list(*levels) if kind in row}
    listed = {part: Counter(each.place_id for each in staff.listed_under(part)) for part in _PARTS}
    by_bar: dict[int, Counter[str]] = defaultdict(Counter)
    for status, counts in {"all": staff.by_place, **listed}.items():
        for place, people in counts.items():
            if place and (bar := bar_of.get(place)):
                by_bar[bar][status] += people
    return by_bar
