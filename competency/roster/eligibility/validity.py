"""Until when each of a station's people is covered, by the records and rules that the gate uses."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime

from django.db.models import Q, TextChoices

from competency.requirements.clearance import Line, clearance_at
from competency.requirements.registry import owner_of
from competency.requirements.rules import Gap
from competency.requirements.service_record import ServiceRecord, confided_to, service_records
from core.dates import day_of
from core.staff.models import Person, Place


@dataclass(frozen=True)
class Cover:
    """The last whole day of a person's present cover, or why they have none."""

    last_day: date | None = None
    # Safe to print and pin up.
    lacking: TextChoices | None = None
    ends_first: Line | None = None
    # What is not met, and only warns.
    warnings: tuple[Gap, ...] = ()
    gap: Gap | None = None
    # The true reason, for a reader in confidence.
    private: TextChoices | None = None

    @property
    def reason(self) -> TextChoices | None:
        return self.private or self.lacking

    @property
    def cautions(self) -> list[dict[str, str]]:
        return [
            {"code": gap.reason.value, "message": owner_of(gap.reason).caution(gap)} for gap in self.warnings
        ]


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
    return cover_from(people, service_records([person.pk for person in people], [station.pk]), station, now)


def as_told_to(user: Person, station: Place, people: list[Covered]) -> list[Covered]:
    return as_told_at(user, [station.pk], people)


def as_told_at(user: Person, stations: Collection[int], people: list[Covered]) -> list[Covered]:
    """Without the last day of those lent to the stations whose records the user may not read.

    A private reason is added for those whom the user may know it of.
    """
    lent = {each.person.pk for each in people if each.cover.last_day and each.person.place_id not in stations}
    lent -= (
        set(Person.objects.visible_to(user).filter(pk__in=lent).values_list("pk", flat=True))
        if lent
        else set()
    )
    confided = confided_to(user, ((each.person.pk, each.cover.gap) for each in people))
    return [
        Covered(
            each.person,
            _told(each.cover, dateless=each.person.pk in lent, confided=each.person.pk in confided),
        )
        for each in people
    ]


def _told(cover: Cover, *, dateless: bool, confided: bool) -> Cover:
    if dateless:
        return Cover(warnings=cover.warnings)
    return replace(cover, private=cover.gap.private) if confided and cover.gap else cover


def _cover(person: Person, record: ServiceRecord, station: Place, now: datetime) -> Cover:
    if person.cadre is None:
        return Cover()
    clearance = clearance_at(record, person.cadre, now, station.pk)
    if not clearance.cleared:
        return Cover(lacking=clearance.reason, gap=clearance.gap)
    warnings = tuple(line.gap for line in clearance.warnings if line.gap)
    return Cover(clearance.last_day, ends_first=clearance.ends_first, warnings=warnings)
