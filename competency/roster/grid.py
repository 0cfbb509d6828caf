"""A station's roster laid out as people by days."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Q
from django.utils import timezone

from competency.certificates.cover import histories
from competency.certificates.rules.cover import History, Reason, next_gap
from competency.roster.models import Duty
from competency.roster.queries import with_status
from core.dates import DAY, day_of
from core.staff.models import Person, Place


def week_of(day: date) -> list[date]:
    """A railway week begins on Sunday."""
    sunday = day - timedelta(days=day.isoweekday() % 7)
    return [sunday + timedelta(days=offset) for offset in range(7)]


def month_of(day: date) -> list[date]:
    days = (day.replace(day=1) + timedelta(days=offset) for offset in range(31))
    return [each for each in days if each.month == day.month]


@dataclass(frozen=True)
class Cover:
    """The last day of a person's present cover, or why they have none."""

    last_day: date | None = None
    lacking: Reason | None = None


@dataclass(frozen=True)
class Cell:
    day: date
    duties: list[Duty]
    uncovered: bool


@dataclass(frozen=True)
class Row:
    person: Person
    cover: Cover
    cells: list[Cell]


def rows_of(station: Place, days: list[date], user: Person) -> list[Row]:
    """The station's operating staff, with their duties elsewhere too, and anyone else rostered there."""
    shown = Duty.objects.visible_to(user).on_roster().filter(day__range=(days[0], days[-1]))
    posted = Q(place=station) & ~Q(post="") & ~Q(left_on__lt=days[0])
    lent = set(shown.filter(station=station).values_list("person", flat=True))
    people = list(Person.objects.filter(posted | Q(pk__in=lent)).order_by("post", "name", "pk"))
    duties = defaultdict(list)
    for duty in with_status(shown.filter(person__in=people).prefetch_related("station")):
        duties[duty.person_id, duty.day].append(duty)
    found = histories(person.pk for person in people)
    rows = []
    for person in people:
        cover = _cover(person, found[person.pk])
        cells = [Cell(day, duties[person.pk, day], _is_past(cover, day)) for day in days]
        rows.append(Row(person, cover, cells))
    return rows


def _cover(person: Person, history: History) -> Cover:
    if person.cadre is None:
        return Cover()
    now = timezone.now()
    gap = next_gap(history, person.cadre, now)
    return Cover(last_day=day_of(gap.starts_at) - DAY) if gap.starts_at > now else Cover(lacking=gap.reason)


def _is_past(cover: Cover, day: date) -> bool:
    if cover.lacking:
        return day >= day_of(timezone.now())
    return cover.last_day is not None and day > cover.last_day
