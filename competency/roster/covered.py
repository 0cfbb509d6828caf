"""Until when each of a station's people is covered, by the records and rules that the gate uses."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import Q

from competency.certificates.cover import histories
from competency.certificates.rules.cover import History, Reason, next_gap
from core.dates import DAY, day_of
from core.staff.models import Person, Place


@dataclass(frozen=True)
class Cover:
    """The last whole day of a person's present cover, or why they have none."""

    last_day: date | None = None
    lacking: Reason | None = None


@dataclass(frozen=True)
class Covered:
    person: Person
    cover: Cover


def staff_of(station: Place, since: date, lent: set[int]) -> list[Person]:
    """The operating staff posted there, and those `lent` to it."""
    posted = Q(place=station) & ~Q(post="") & ~Q(left_on__lt=since)
    return list(Person.objects.filter(posted | Q(pk__in=lent)).order_by("post", "name", "pk"))


def cover_of(people: Sequence[Person], now: datetime) -> list[Covered]:
    found = histories(person.pk for person in people)
    return [Covered(person, _cover(person, found[person.pk], now)) for person in people]


def cover_at(station: Place, now: datetime) -> list[Covered]:
    """For each person's own post. It includes those from elsewhere who have a coming duty there."""
    lent = set(station.duties.on_roster().not_ended().values_list("person", flat=True))
    return cover_of([person for person in staff_of(station, day_of(now), lent) if person.cadre], now)


def _cover(person: Person, history: History, now: datetime) -> Cover:
    if person.cadre is None:
        return Cover()
    gap = next_gap(history, person.cadre, now)
    return Cover(last_day=day_of(gap.starts_at) - DAY) if gap.starts_at > now else Cover(lacking=gap.reason)
