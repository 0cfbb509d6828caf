"""Duties for pages to show. Their status is asked of the gate, so it is right with the jobs stopped."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import Count, QuerySet

from competency.roster import gate
from competency.roster.models import READERS, Duty, DutyQuerySet
from competency.roster.rules import status_of
from core.batches import batches
from core.compiled import compiled
from core.staff.models import Person, Place
from core.staff.models.place import PlaceQuerySet
from core.staff.roles import Role

OVERSEERS = (Role.KEEPER, Role.TI, Role.SAFETY, Role.AREA)


def with_status(duties: Iterable[Duty]) -> list[Duty]:
    found = list(duties)
    for duty, verdict in zip(found, gate.check_duties(found), strict=True):
        duty.status = status_of(duty.state, covered=verdict.allowed)
        duty.verdict = verdict
    return found


def blocked_among(duties: DutyQuerySet) -> DutyQuerySet:
    """The coming duties that are blocked, with those that the sweep has yet to reach."""
    return duties.blocked_or(_refused(duties.active_in_doubt()))


def _refused(duties: Iterable[Duty]) -> list[int]:
    return [duty.pk for batch in batches(duties) for duty in with_status(batch) if not duty.verdict.allowed]


def blocked_at(station: Place, limit: int) -> tuple[int, list[Duty]]:
    """`blocked_among` for one station: how many, and the soonest."""
    blocked = _blocked_at(station.pk, _refused(_in_doubt([station.pk])))
    return len(blocked), _with_person(blocked[:limit]) if blocked else []


@compiled
def _blocked_at(station: int, refused: list[int]) -> QuerySet[Duty, int]:
    return Duty.objects.filter(station=station).blocked_or(refused).values_list("pk", flat=True)


@compiled
def _with_person(duties: list[int]) -> DutyQuerySet:
    return Duty.objects.filter(pk__among=duties).select_related("person")


def blocked_counts(stations: Iterable[Place]) -> dict[int, int]:
    blocked = blocked_among(Duty.objects.filter(station__in=stations))
    return dict(blocked.order_by().values_list("station").annotate(Count("pk")))


def blocked_for(user: Person) -> list[Duty]:
    """The soonest blocked duties of the stations that the user keeps or oversees."""
    places = user.place_ids(*OVERSEERS)
    return with_status(_soonest_blocked(places, _refused(_in_doubt(places))))


@compiled
def _in_doubt(places: list[int | None]) -> DutyQuerySet:
    return Duty.objects.filter(station__within=places).active_in_doubt()


@compiled
def _soonest_blocked(places: list[int | None], refused: list[int]) -> DutyQuerySet:
    blocked = Duty.objects.filter(station__within=places).blocked_or(refused)
    return blocked.select_related("person", "station")[:6]


def coming_for(person: Person, limit: int = 7) -> list[Duty]:
    return with_status(_coming(person.pk, _Limit(limit)))


@dataclass(frozen=True)
class _Limit:
    rows: int


@compiled
def _coming(person: int, limit: _Limit) -> DutyQuerySet:
    duties = Duty.objects.filter(person=person).on_roster().not_ended()
    return duties.select_related("person", "station")[: limit.rows]


def stations_of(user: Person) -> PlaceQuerySet:
    """The stations whose roster the user may read."""
    return Place.objects.stations().under(user, *READERS)
