"""Duties for pages to show. Their status is asked of the gate, so it is right with the jobs stopped."""

from collections.abc import Iterable

from django.db.models import Count

from competency.requirements.service_record import Records
from competency.roster import gate
from competency.roster.models import Duty, DutyQuerySet
from competency.roster.rules import status_of
from core.batches import batches
from core.staff.models import Person, Place
from core.staff.roles import Role

OVERSEERS = (Role.KEEPER, Role.TI, Role.SAFETY, Role.AREA)


def with_status(duties: Iterable[Duty], records: Records | None = None) -> list[Duty]:
    """Pass `records` if just read."""
    found = list(duties)
    for duty, verdict in zip(found, gate.check_duties(found, records), strict=True):
        duty.status = status_of(duty.state, covered=verdict.allowed)
        duty.verdict = verdict
    return found


def blocked_among(duties: DutyQuerySet) -> DutyQuerySet:
    """The coming duties that are blocked, with those that the sweep has yet to reach."""
    return duties.blocked_or(refused_among(duties.active_in_doubt()))


def refused_among(duties: Iterable[Duty]) -> list[int]:
    return [duty.pk for batch in batches(duties) for duty in with_status(batch) if not duty.verdict.allowed]


def blocked_at(station: Place, limit: int) -> tuple[int, list[Duty]]:
    """`blocked_among` for one station: how many, and the soonest."""
    blocked = list(blocked_among(Duty.objects.filter(station=station)).values_list("pk", flat=True))
    return len(blocked), list(Duty.objects.filter(pk__in=blocked[:limit]).select_related("person"))


def blocked_counts(stations: Iterable[Place]) -> dict[int, int]:
    blocked = blocked_among(Duty.objects.filter(station__in=stations))
    return dict(blocked.order_by().values_list("station").annotate(Count("pk")))


def blocked_for(user: Person) -> list[Duty]:
    """The soonest blocked duties of the stations that the user keeps or oversees."""
    duties = Duty.objects.filter(station__within=user.place_ids(*OVERSEERS))
    return with_status(blocked_among(duties).select_related("person", "station")[:6])


def coming_for(person: Person, limit: int = 7) -> list[Duty]:
    return with_status(person.duties.on_roster().not_ended().select_related("person", "station")[:limit])
