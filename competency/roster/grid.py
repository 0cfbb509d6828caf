"""A station's roster laid out as people by days."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from django.utils import timezone

from competency.roster.cautions import cautions_for
from competency.roster.covered import Cover, Covered, cover_of, staff_of
from competency.roster.models import Duty
from competency.roster.posts import EmptyPost, empty_posts
from competency.roster.queries import with_status
from competency.roster.rules import State
from core.dates import day_of
from core.staff.models import Person, Place
from core.staff.posts import Cadre

_LINES_ON_A_SHEET = {"large": 28, "medium": 38, "small": 52}


def week_of(day: date) -> list[date]:
    """A railway week begins on Sunday."""
    sunday = day - timedelta(days=day.isoweekday() % 7)
    return [sunday + timedelta(days=offset) for offset in range(7)]


def month_of(day: date) -> list[date]:
    days = (day.replace(day=1) + timedelta(days=offset) for offset in range(31))
    return [each for each in days if each.month == day.month]


@dataclass(frozen=True)
class Cell:
    day: date
    duties: list[Duty]
    uncovered: bool
    warnings: list[str]


@dataclass(frozen=True)
class Row:
    person: Person
    cover: Cover
    cells: list[Cell]

    @property
    def warnings(self) -> list[tuple[str, list[date]]]:
        """Each warning once, with the days to which it applies."""
        days = defaultdict(list)
        for cell in self.cells:
            for message in cell.warnings:
                days[message].append(cell.day)
        return list(days.items())


@dataclass(frozen=True)
class EmptyRow:
    """A cadre's empty posts, day by day."""

    cadre: Cadre
    cells: list[list[EmptyPost]]


def rows_of(station: Place, days: list[date], user: Person) -> list[Row]:
    """The station's operating staff, with their duties elsewhere too, and anyone else rostered there."""
    shown = Duty.objects.visible_to(user).on_roster().filter(day__range=(days[0], days[-1]))
    people = staff_of(station, days[0], set(shown.filter(station=station).values_list("person", flat=True)))
    found = with_status(shown.filter(person__in=people).prefetch_related("station"))
    now = timezone.now()
    cautions = cautions_for(duty for duty in found if duty.status == State.ACTIVE and duty.ends_at > now)
    duties = defaultdict(list)
    for duty in found:
        duties[duty.person_id, duty.day].append(duty)

    def cell(each: Covered, day: date) -> Cell:
        there = duties[each.person.pk, day]
        messages = dict.fromkeys(caution.message for duty in there for caution in cautions.get(duty.pk, ()))
        return Cell(day, there, _is_past(each.cover, day, day_of(now)), list(messages))

    return [Row(each.person, each.cover, [cell(each, day) for day in days]) for each in cover_of(people, now)]


def _is_past(cover: Cover, day: date, today: date) -> bool:
    if cover.lacking:
        return day >= today
    return cover.last_day is not None and day > cover.last_day


def empty_rows(station: Place, days: list[date]) -> list[EmptyRow]:
    found: dict[Cadre, dict[date, list[EmptyPost]]] = {}
    for post in empty_posts(station, days[0], days[-1]):
        found.setdefault(post.cadre, defaultdict(list))[post.day].append(post)
    return [EmptyRow(cadre, [found[cadre][day] for day in days]) for cadre in Cadre if cadre in found]


def print_size(rows: list[Row], empty: list[EmptyRow], station: Place) -> str:
    """The largest of the stylesheet's sizes at which the grid fits one sheet."""
    lines = sum(max(2, *(_lines(cell, station) for cell in row.cells)) for row in rows)
    lines += sum(max(2, *map(len, row.cells)) for row in empty)
    return next((size for size, most in _LINES_ON_A_SHEET.items() if lines <= most), "tiny")


def _lines(cell: Cell, station: Place) -> int:
    """Hours take two lines; the kind of duty, and another station's code, one more each."""
    return sum(
        (1 if duty.code else 2 + (not duty.post)) + (duty.station_id != station.pk) for duty in cell.duties
    )
