"""Until when each of a station's people is covered, by the records and rules that the gate uses."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import Q, TextChoices

from competency.requirements.service_record import ServiceRecord, service_records
from core.dates import DAY, day_of
from core.staff.models import Person, Place


@dataclass(frozen=True)
class Cover:
    """The last whole day of a person's present cover, or why they have none."""

    last_day: date | None = None
    lacking: TextChoices | None = None


@dataclass(frozen=True)
class Covered:
    person: Person
    cover: Cover


def staff_of(station: Place, since: date, lent: set[int]) -> list[Person]:
    """The operating staff posted there, and those `lent` to it."""
    posted = Q(place=station) & ~Q(post="") & (Q(left_on=None) | Q(left_on__gte=since))
    return list(Person.objects.filter(posted | Q(pk__in=lent)).order_by("post", "name", "pk"))


def cover_from(
    people: Sequence[Person], found: Mapping[int, ServiceRecord], station: Place, now: datetime
) -> list[Covered]:
    return [Covered(person, _cover(person, found[person.pk], station, now)) for person in people]


def cover_at(station: Place, now: datetime) -> list[Covered]:
    """For each person's own post. It includes those from elsewhere who have a coming duty there."""
    lent = set(station.duties.on_roster().not_ended().values_list("person", flat=True))
    people = [person for person in staff_of(station, day_of(now), lent) if person.cadre]
    return cover_from(people, service_records(person.pk for person in people), station, now)


def as_told_to(user: Person, station: Place, people: list[Covered]) -> list[Covered]:
    """Without the last day of those lent to the station whose records the user may not read."""
    lent = {each.person.pk for each in people if each.cover.last_day and each.person.place_id != station.pk}
    lent -= (
        set(Person.objects.visible_to(user).filter(pk__in=lent).values_list("pk", flat=True))
        if lent
        else set()
    )
    return [Covered(each.person, Cover()) if each.person.pk in lent else each for each in people]


def _cover(person: Person, record: ServiceRecord, station: Place, now: datetime) -> Cover:
    if person.cadre is None:
        return Cover()
    gap = record.next_gap(person.cadre, now, station.pk)
    return Cover(last_day=day_of(gap.starts_at) - DAY) if gap.starts_at > now else Cover(lacking=gap.reason)
