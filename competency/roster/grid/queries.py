"""A station's roster laid out as people by days."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property
from typing import NamedTuple

from django.utils import timezone

from competency.requirements.service_record import ServiceRecord, service_records
from competency.roster.cautions.queries import Caution, cautions_for
from competency.roster.eligibility.duty_rows import COLUMNS, GridDuty, set_status
from competency.roster.eligibility.validity import Cover, Covered, as_told_to, cover_from, staff_of
from competency.roster.models import Duty
from competency.roster.posts.queries import EmptyPost, Needs, left_empty
from competency.roster.rules import FORTNIGHT, State, label_of
from core.dates import DAY, day_of, start_of
from core.staff.models import Person, Place
from core.staff.posts import Cadre


class Cell(NamedTuple):
    day: date
    duties: list[GridDuty]
    uncovered: bool
    warnings: list[str]


@dataclass(frozen=True)
class Row:
    person: Person
    cover: Cover
    cells: list[Cell]

    @cached_property
    def warnings(self) -> list[tuple[str, date, date]]:
        """Each warning once, with the first and last day to which it applies."""
        days = defaultdict(list)
        for cell in self.cells:
            for message in cell.warnings:
                days[message].append(cell.day)
        return [(message, found[0], found[-1]) for message, found in days.items()]


@dataclass(frozen=True)
class EmptyRow:
    """A cadre's empty posts, day by day."""

    cadre: Cadre
    cells: list[list[EmptyPost]]


@dataclass(frozen=True)
class Grid:
    station: Place
    days: list[date]
    now: datetime
    rows: list[Row]
    empty_rows: list[EmptyRow]
    # The station's code, by the id of each duty shown that is at another station.
    elsewhere: dict[int, str]
    # For the rest of a page: the station's duties, with a day to each side, and the records read.
    manning: list[GridDuty] = field(default_factory=list)
    records: dict[int, ServiceRecord] = field(default_factory=dict)


def grid_of(station: Place, days: list[date], user: Person, needs: Needs) -> Grid:
    """The station's operating staff, with their duties elsewhere too, and anyone else rostered there.

    The user must be one who may read the station's roster.
    """
    now, first, last = timezone.now(), days[0], days[-1]
    here = Duty.objects.on_roster().filter(station=station)
    rostered = here.filter(day__range=(first, last)).order_by().values_list("person", flat=True).distinct()
    people = staff_of(station, first, set(rostered))
    ids = {person.pk for person in people}
    # The warnings look a fortnight to each side, and the empty posts a day.
    theirs = Duty.objects.on_roster().filter(
        person__among=ids, ends_at__gt=start_of(first - FORTNIGHT), day__lt=last + FORTNIGHT
    )
    beside = here.filter(day__range=(first - DAY, last + DAY)).exclude(person__among=ids)
    duties = [GridDuty(*row) for found in (theirs, beside) for row in found.values_list(*COLUMNS)]
    near = [duty for duty in duties if first - DAY <= duty.day <= last + DAY]
    records = service_records(
        ids | {duty.person_id for duty in near}, {station.pk, *(duty.station_id for duty in near)}
    )
    set_status(near, records)

    within = [duty for duty in near if first <= duty.day <= last]
    elsewhere = _readable(user, [duty.pk for duty in within if duty.station_id != station.pk])
    shown = [duty for duty in within if duty.station_id == station.pk or duty.pk in elsewhere]
    for duty in shown:
        duty.code = label_of(duty.code, duty, needs.shifts)
    covers = as_told_to(user, station, cover_from(people, records, station, now))
    rows = _rows(covers, days, shown, _cautions(shown, duties, now, records), day_of(now))
    manning = [duty for duty in near if duty.station_id == station.pk]
    empty = _empty_rows(left_empty(needs, manning, first, last, now), days)
    return Grid(station, days, now, rows, empty, elsewhere, manning, records)


def _readable(user: Person, duties: list[int]) -> dict[int, str]:
    """Those of the duties that the user may see, each with its station's code."""
    if not duties:
        return {}
    return dict(Duty.objects.visible_to(user).filter(pk__among=duties).values_list("pk", "station__code"))


def _cautions(
    shown: list[GridDuty], duties: list[GridDuty], now: datetime, records: dict[int, ServiceRecord]
) -> dict[int, list[Caution]]:
    booked = defaultdict(list)
    for duty in duties:
        if duty.state == State.ACTIVE:
            booked[duty.person_id].append(duty)
    return cautions_for(
        (each for each in shown if each.ends_at > now and each.status == State.ACTIVE), booked, records
    )


def _rows(
    people: list[Covered],
    days: list[date],
    shown: list[GridDuty],
    cautions: dict[int, list[Caution]],
    today: date,
) -> list[Row]:
    rows = [
        Row(each.person, each.cover, [Cell(day, [], _is_past(each.cover, day, today), []) for day in days])
        for each in people
    ]
    cells = {(row.person.pk, cell.day): cell for row in rows for cell in row.cells}
    for duty in shown:
        # Someone rostered since the people were read has no row yet.
        if cell := cells.get((duty.person_id, duty.day)):
            cell.duties.append(duty)
            for caution in cautions.get(duty.pk, ()):
                if caution.message not in cell.warnings:
                    cell.warnings.append(caution.message)
    return rows


def _is_past(cover: Cover, day: date, today: date) -> bool:
    if cover.lacking:
        return day >= today
    return cover.last_day is not None and day > cover.last_day


def _empty_rows(posts: list[EmptyPost], days: list[date]) -> list[EmptyRow]:
    found: dict[Cadre, dict[date, list[EmptyPost]]] = {}
    for post in posts:
        found.setdefault(post.cadre, defaultdict(list))[post.day].append(post)
    return [EmptyRow(cadre, [found[cadre][day] for day in days]) for cadre in Cadre if cadre in found]
