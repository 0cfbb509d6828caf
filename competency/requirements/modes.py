"""The mode in which a requirement applies to some work: that of its station's unit, or the person's."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

from django.db.models import Q, QuerySet

from competency.requirements.models import ModeChange
from competency.requirements.rules import FOR_EVER, Mode, Requirement, Work
from core.compiled import compiled
from core.dates import start_of
from core.staff.models import Person, Place

_LINEAGE = ("pk", "parent", "parent__parent")
Changes = list[tuple[datetime, Mode]]


class Change(NamedTuple):
    unit_id: int
    kind: str
    mode: Mode
    starts_at: datetime
    entered_at: datetime
    withdrawn_at: datetime = FOR_EVER


class Modes:
    """For one reading of some people's records. Nothing is read until a gap needs its mode.

    `stations` are those that will be asked about, if known. `supposing` adds changes, for a preview.
    """

    def __init__(
        self, person_ids: Collection[int], stations: Collection[int] = (), supposing: Sequence[Change] = ()
    ) -> None:
        self._person_ids, self._stations, self._supposing = person_ids, stations, supposing

    def changes(self, kind: str, person_id: int | None, work: Work, known_at: datetime | None) -> Changes:
        if not (by_unit := self._changes.get(kind)):
            return []
        return [
            (each.starts_at, each.mode)
            for place in self.places(person_id, work)
            for each in by_unit.get(place, ())
            if (
                each.entered_at <= known_at < each.withdrawn_at if known_at else each.withdrawn_at == FOR_EVER
            )
        ]

    @property
    def entry_times(self) -> set[datetime]:
        changes = (each for by_unit in self._changes.values() for its in by_unit.values() for each in its)
        return {at for each in changes for at in (each.entered_at, each.withdrawn_at)}

    @cached_property
    def _changes(self) -> dict[str, dict[int, list[Change]]]:
        stored = [
            Change(unit, kind, Mode(mode), start_of(day), entered_at, withdrawn_at or FOR_EVER)
            for unit, kind, mode, day, entered_at, withdrawn_at in _stored()
        ]
        found: dict[str, dict[int, list[Change]]] = defaultdict(lambda: defaultdict(list))
        for each in sorted([*stored, *self._supposing], key=lambda each: each.starts_at):
            found[each.kind][each.unit_id].append(each)
        return found

    @cached_property
    def _postings(self) -> dict[int | None, Sequence[int]]:
        return {pk: places for pk, *places in _postings_of(list(self._person_ids))}

    @cached_property
    def _lineages(self) -> dict[int, Sequence[Any]]:
        return {row[0]: row for row in _lineages_of(list(self._stations))} if self._stations else {}

    def places(self, person_id: int | None, work: Work) -> Sequence[int]:
        if not work.station_id:
            return self._postings.get(person_id, ())
        if work.station_id not in self._lineages:
            self._lineages.update({row[0]: row for row in Place.objects.order_by().values_list(*_LINEAGE)})
        return self._lineages[work.station_id]


@compiled
def _stored() -> QuerySet[ModeChange, Any]:
    return ModeChange.objects.values_list("unit", "kind", "mode", "from_day", "entered_at", "withdrawal__at")


@compiled
def _postings_of(people: list[int]) -> QuerySet[Person, Any]:
    found = Person.objects.filter(pk__among=people).order_by()
    return found.values_list("pk", "place", "place__parent", "place__parent__parent")


@compiled
def _lineages_of(stations: list[int]) -> QuerySet[Place, Any]:
    return Place.objects.stations().filter(pk__among=stations).order_by().values_list(*_LINEAGE)


def never_stops(kind: str) -> Q:
    """For `Requirement.surely_met`: the duty's unit has at no time had this requirement in `stop`."""
    stopping = ModeChange.objects.standing().filter(kind=kind, mode=Mode.STOP)
    return ~Q(station__in=Place.objects.filter(parent__parent__in=stopping.values("unit")).values("pk"))


def kinds_in_stop() -> set[str]:
    """The codes of the requirements that some unit has, had or will have in `stop`."""
    return {
        kind for _unit, kind, mode, *_times, withdrawn in _stored() if mode == Mode.STOP and not withdrawn
    }


def unvouched(listed: Iterable[Requirement[Any]], in_stop: Collection[str]) -> Q:
    """The duties that these requirements' digests leave in doubt."""
    digests = [
        each.surely_met() if each.code in in_stop else each.surely_met_unless_stopping() for each in listed
    ]
    if any(digest is None for digest in digests):
        return Q(pk__isnull=False)
    needed = [digest for digest in digests if digest]
    return ~Q(*needed) if needed else Q(pk__in=[])
