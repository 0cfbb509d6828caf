"""Reads the rosters of one station or of several, in a fixed number of statements."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, date, datetime
from functools import cache, partial
from itertools import islice
from operator import attrgetter
from typing import Any

from django.db.models import F, Q, QuerySet
from django.utils import timezone

from competency.requirements.service_record import ServiceRecord, service_records
from competency.roster.cautions.queries import Caution, cautions_for
from competency.roster.eligibility.duty_rows import COLUMNS, GridDuty, set_status
from competency.roster.eligibility.validity import Cover, Covered, as_told_at, cover_from
from competency.roster.grid.layout import Cell, EmptyRow, Grid, Row
from competency.roster.models import Duty
from competency.roster.posts.queries import EmptyPost, Needs, left_empty
from competency.roster.posts.stays import Stay, moves_after, stay_of
from competency.roster.relief_orders.queries import awaiting
from competency.roster.rules import FORTNIGHT, State, period
from core.dates import DAY, day_of, start_of
from core.staff.models import Move, Person, Place
from core.staff.orders.queries import by_person
from core.staff.posts import Cadre

__all__ = ["Cell", "EmptyRow", "Grid", "Row", "grid_of", "grids_of"]


def grid_of(station: Place, days: list[date], user: Person, needs: Needs) -> Grid:
    return grids_of([station], days, user, {station.pk: needs})[0]


def grids_of(
    stations: Sequence[Place], days: list[date], user: Person, needs: Mapping[int, Needs]
) -> list[Grid]:
    """Each station's operating staff, with their duties elsewhere too, and anyone else rostered there.

    The user must be one who may read the stations' rosters.
    """
    if not stations:
        return []
    reading = _Reading(stations, days, user, needs)
    crews = [reading.crew(station) for station in stations]
    told = iter(as_told_at(user, [each.pk for each in stations], [each for crew in crews for each in crew]))
    return [
        reading.grid(station, list(islice(told, len(crew))))
        for station, crew in zip(stations, crews, strict=True)
    ]


class _Reading:
    def __init__(
        self, stations: Sequence[Place], days: list[date], user: Person, needs: Mapping[int, Needs]
    ) -> None:
        self.days, self.needs, self.now = days, needs, timezone.now()
        first, last, codes = days[0], days[-1], {station.pk: station.code for station in stations}
        here = Q(station__among=list(codes), day__range=(first - DAY, last + DAY))
        self.manning, self.reliefs = _manning(here)
        self.rostered = {
            pk: {duty.person_id for duty in self.manning[pk] if first <= duty.day <= last} for pk in codes
        }
        moves = moves_after(first, Q(person__in=_moved(list(codes))))
        self.moves = by_person(moves)
        self.people = _people(list(codes), first, set(self.moves).union(*self.rostered.values()))
        ids = {person.pk for person in self.people}
        # The warnings look a fortnight to each side, and the empty posts a day.
        theirs = Duty.objects.on_roster().filter(
            person__among=ids, ends_at__gt=start_of(first - FORTNIGHT), day__lt=last + FORTNIGHT
        )
        duties = [GridDuty(*row) for row in theirs.exclude(here).order_by().values_list(*COLUMNS)]
        duties += [duty for found in self.manning.values() for duty in found]
        before, after = first - DAY, last + DAY
        near = [duty for duty in duties if before <= duty.day <= after]
        self.records = service_records(
            ids | {duty.person_id for duty in near}, {*codes, *(duty.station_id for duty in near)}
        )
        set_status(near, self.records)

        within = [duty for duty in near if first <= duty.day <= last]
        beyond = _readable(user, [duty.pk for duty in within if duty.station_id not in codes])
        shown = [duty for duty in within if duty.station_id in codes or duty.pk in beyond]
        shown.sort(key=attrgetter("starts_at", "pk"))
        self.codes, self.beyond = codes, beyond
        _label(shown, needs, needs[stations[0].pk])
        self.cautions = _cautions(shown, duties, self.now, self.records)
        waiting = awaiting().filter(pk__among=self.reliefs).values_list("pk", flat=True)
        self.unconfirmed = set(waiting) if self.reliefs else set()
        self.shown: dict[int, list[GridDuty]] = defaultdict(list)
        for duty in shown:
            self.shown[duty.person_id].append(duty)

    def crew(self, station: Place) -> list[Covered]:
        """Its own staff, then the others who are rostered there."""
        own = [each for each in self.people if self._stay(each, station)]
        others = self.rostered[station.pk] - {each.pk for each in own}
        return cover_from(
            own + [each for each in self.people if each.pk in others], self.records, station, self.now
        )

    def _stay(self, person: Person, station: Place) -> Stay | None:
        if person.place_id != station.pk and not self.moves[person.pk]:
            return None
        return stay_of(person, station.pk, self.days[0], self.days[-1], self.moves[person.pk])

    def grid(self, station: Place, crew: list[Covered]) -> Grid:
        pk, days = station.pk, self.days
        rows = [self._row(station, each.person, each.cover) for each in crew]
        away = (duty for each in crew for duty in self.shown[each.person.pk] if duty.station_id != pk)
        elsewhere = {duty.pk: self.codes.get(duty.station_id) or self.beyond[duty.pk] for duty in away}
        empty = _empty_rows(left_empty(self.needs[pk], self.manning[pk], days[0], days[-1], self.now), days)
        unconfirmed = {duty.pk for each in crew for duty in self.shown[each.person.pk]} & self.unconfirmed
        return Grid(
            station, days, self.now, rows, empty, elsewhere, self.manning[pk], self.records, unconfirmed
        )

    def _row(self, station: Place, person: Person, cover: Cover) -> Row:
        uncovered_from = _uncovered_from(cover, day_of(self.now))
        duties: dict[date, tuple[GridDuty, ...]] = {}
        warnings: dict[date, tuple[str, ...]] = {}
        for duty in self.shown[person.pk]:
            duties[duty.day] = (*duties.get(duty.day, ()), duty)
            if cautions := self.cautions.get(duty.pk):
                said = (*warnings.get(duty.day, ()), *[caution.message for caution in cautions])
                warnings[duty.day] = tuple(dict.fromkeys(said)) if said[1:] else said
        cells = [
            Cell(day, duties.get(day, ()), day >= uncovered_from, warnings.get(day, ())) for day in self.days
        ]
        row = partial(Row, person, cover, cells)
        if stay := self._stay(person, station):
            return row(joins_on=stay.joins_on, leaves_after=stay.leaves_after)
        here = (duty for duty in self.shown[person.pk] if duty.station_id == station.pk)
        home = "" if person.place_id == station.pk else getattr(person, "home", None) or ""
        return row(home, any(duty.pk in self.reliefs for duty in here))


def _manning(here: Q) -> tuple[dict[int, list[GridDuty]], set[int]]:
    """The duties by their station, and the ids of those that were given to a reliever."""
    manning, reliefs = defaultdict(list), set()
    found = Duty.objects.on_roster().filter(here).order_by()
    for row in found.values_list(*COLUMNS, "as_relief", "relieves"):
        duty = GridDuty(*row[:-2])
        manning[duty.station_id].append(duty)
        if row[-2] or row[-1]:
            reliefs.add(duty.pk)
    return manning, reliefs


def _people(stations: list[int], since: date, others: set[int]) -> list[Person]:
    posted = Q(place__among=stations) & ~Q(post="") & (Q(left_on=None) | Q(left_on__gte=since))
    people = Person.objects.filter(posted | Q(pk__among=others)).annotate(home=F("place__code"))
    return list(people.order_by("post", "name", "pk"))


def _moved(stations: list[int]) -> QuerySet[Move, Any]:
    """So that all the moves of one who passes through are read, and not only the first."""
    return Move.objects.filter(Q(from_place__in=stations) | Q(place__in=stations)).values("person")


def _readable(user: Person, duties: list[int]) -> dict[int, str]:
    """Those of the duties that the user may see, each with its station's code."""
    if not duties:
        return {}
    return dict(Duty.objects.visible_to(user).filter(pk__among=duties).values_list("pk", "station__code"))


def _label(duties: Iterable[GridDuty], needs: Mapping[int, Needs], usual: Needs) -> None:
    """`label_of`, with each shift's times worked out once a day. Those off the page go by `usual`."""

    @cache
    def times(station_id: int, code: str, day: date) -> tuple[datetime, ...]:
        shift = needs.get(station_id, usual).shifts.get(code)
        return tuple(each.astimezone(UTC) for each in period(day, shift.starts, shift.ends)) if shift else ()

    for duty in duties:
        if times(duty.station_id, duty.code, duty.day) != (duty.starts_at, duty.ends_at):
            duty.code = ""


def _cautions(
    shown: list[GridDuty], duties: list[GridDuty], now: datetime, records: dict[int, ServiceRecord]
) -> dict[int, list[Caution]]:
    booked, active = defaultdict(list), State.ACTIVE
    for duty in duties:
        if duty.state == active:
            booked[duty.person_id].append(duty)
    return cautions_for(
        (each for each in shown if each.ends_at > now and each.status == active), booked, records
    )


def _uncovered_from(cover: Cover, today: date) -> date:
    if cover.lacking:
        return today
    return cover.last_day + DAY if cover.last_day and cover.last_day < date.max else date.max


def _empty_rows(posts: list[EmptyPost], days: list[date]) -> list[EmptyRow]:
    found: dict[Cadre, dict[date, list[EmptyPost]]] = {}
    for post in posts:
        found.setdefault(post.cadre, defaultdict(list))[post.day].append(post)
    return [EmptyRow(cadre, [found[cadre][day] for day in days]) for cadre in Cadre if cadre in found]
