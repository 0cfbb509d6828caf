"""The whole sheet, in a fixed number of statements."""

from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from typing import Any

from competency.requirements.clearance import LineState
from competency.requirements.queries import applied_in
from competency.requirements.registry import requirements
from competency.requirements.rules import Mode, Requirement, Topic, Work
from competency.requirements.service_record import confided_to, service_records
from core.dates import start_of, today
from core.staff.models import Person, Place
from core.staff.posts import CADRE_OF, post_label
from core.staff.roles import PlaceKind
from dfcc_training.portal.matrix.cells import RANKS, Cell, cell_of, lines_at
from dfcc_training.portal.reports.report import Asked
from dfcc_training.portal.reports.staff import serving

BY_NAME = "name"


@dataclass(frozen=True)
class Row:
    person: Person
    # Those of the day asked about.
    post: str
    place: Place | None
    # By the topic's code. What the person does not need has none.
    cells: dict[str, Cell]
    # False for someone since posted out of the reader's places.
    is_readable: bool
    # Stopped by something that the reader may not know of, so its cell is left out.
    is_withheld: bool

    @property
    def post_label(self) -> str:
        return post_label(self.post)

    def has(self, state: str) -> bool:
        return state in self._states

    @cached_property
    def _states(self) -> set[str]:
        states: set[str] = {cell.line.state for cell in self.cells.values()}
        return states | {LineState.STOPS} if self.is_withheld else states

    @cached_property
    def state(self) -> LineState:
        """With a warning it is never an all-clear."""
        return next(filter(self.has, (LineState.STOPS, LineState.WARNS)), LineState.MET)

    @property
    def first(self) -> Cell | None:
        """What stops them, or else warns, or else ends first."""
        own = (each for each in self.cells.values() if self.state in (each.line.state, LineState.MET))
        dated = [each for each in own if each.line.last_day or self.state != LineState.MET]
        return min(dated, key=lambda cell: cell.rank[1], default=None)


@dataclass(frozen=True)
class Matrix:
    topics: list[Topic]
    rows: list[Row]

    def listed(self, status: str = "", sort: str = "") -> list[Row]:
        """The rows come by name, and ties stay so."""
        rows = [row for row in self.rows if not status or row.has(status)]
        if sort == BY_NAME:
            return rows
        if any(topic.code == sort for topic in self.topics):
            last = (len(LineState), date.max)
            return sorted(rows, key=lambda row: row.cells[sort].rank if sort in row.cells else last)
        return sorted(rows, key=_urgency)


def _urgency(row: Row) -> tuple[int, date]:
    first = row.first
    return RANKS[row.state], first.rank[1] if first else date.max


def moment_of(asked: Asked) -> datetime:
    return start_of(asked.on) if asked.on > today() else asked.moment


def matrix_of(asked: Asked) -> Matrix:
    people = {person.pk: person for person in serving(asked)}
    stations = {pk: _station(asked, each) for pk, each in people.items()}
    records = service_records(people, {each for each in stations.values() if each})
    moment = moment_of(asked)
    works = {pk: Work.at(CADRE_OF[each.post_then], moment, stations[pk]) for pk, each in people.items()}
    lines = {pk: lines_at(records[pk], work) for pk, work in works.items()}
    confided = confided_to(asked.user, ((pk, line.gap) for pk, theirs in lines.items() for line in theirs))
    readable = set(
        Person.objects.visible_to(asked.user).filter(pk__among=list(people)).values_list("pk", flat=True)
    )
    rows = []
    for pk, person in people.items():
        every = [cell_of(line, records[pk], works[pk], confided=pk in confided) for line in lines[pk]]
        cells = {cell.line.topic.code: cell for cell in every if not cell.line.is_withheld}
        place = asked.places.get(person.place_then)
        rows.append(Row(person, person.post_then, place, cells, pk in readable, len(cells) < len(every)))
    return Matrix(_in_order({line.topic.code: line.topic for each in lines.values() for line in each}), rows)


def _in_order(found: dict[str, Topic]) -> list[Topic]:
    """In the order of the requirements. One that has several gives them codes that begin with its own."""
    codes = [each.code for each in requirements()]

    def order(topic: Topic) -> tuple[int, str]:
        owners = (at for at, code in enumerate(codes) if topic.code.startswith(code))
        return next(owners, len(codes)), str(topic.label)

    return sorted(found.values(), key=order)


def modes_in(asked: Asked, rows: list[Row]) -> dict[Requirement[Any], list[Mode]]:
    """On that day. Several, where the staff are of units that differ."""
    places = {row.place for row in rows if row.place}
    for _level in (PlaceKind.SECTION, PlaceKind.UNIT):
        places |= {asked.places[each.parent_id] for each in places if each.parent_id}
    applied = applied_in((each for each in places if each.kind == PlaceKind.UNIT), asked.on)
    held = {(each.requirement, each.mode) for each in applied}
    return {
        each: [mode for mode in Mode if (each, mode) in held] or [Mode.WARN if each.has_modes else Mode.STOP]
        for each in requirements()
    }


def _station(asked: Asked, person: Any) -> int | None:
    place = asked.places.get(person.place_then)
    return place.pk if place and place.kind == PlaceKind.STATION else None
