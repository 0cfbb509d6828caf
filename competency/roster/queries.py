"""Duties for pages to show. Their status is asked of the gate, so it is right with the jobs stopped."""

from collections.abc import Iterable

from django.db.models import Count, Q

from competency.roster import gate
from competency.roster.models import READERS, Duty, DutyQuerySet
from competency.roster.rules import State
from core.batches import batches
from core.staff.models import Person, Place
from core.staff.models.place import PlaceQuerySet
from core.staff.roles import Role

OVERSEERS = (Role.KEEPER, Role.TI, Role.SAFETY, Role.AREA)


def with_status(duties: Iterable[Duty]) -> list[Duty]:
    found = list(duties)
    for duty, verdict in zip(found, gate.check_duties(found), strict=True):
        uncovered = duty.state == State.ACTIVE and not verdict.allowed
        duty.status = State.BLOCKED if uncovered else State(duty.state)
        duty.verdict = verdict
    return found


def blocked_among(duties: DutyQuerySet) -> DutyQuerySet:
    """The coming duties that are blocked, with those that the sweep has yet to reach."""
    unmarked = [
        duty.pk
        for batch in batches(duties.in_doubt().filter(state=State.ACTIVE))
        for duty in with_status(batch)
        if duty.status == State.BLOCKED
    ]
    return duties.not_ended().filter(Q(state=State.BLOCKED) | Q(pk__in=unmarked))


def blocked_counts(stations: Iterable[Place]) -> dict[int, int]:
    blocked = blocked_among(Duty.objects.filter(station__in=stations))
    return dict(blocked.order_by().values_list("station").annotate(Count("pk")))


def blocked_for(user: Person, limit: int = 20) -> list[Duty]:
    """The coming blocked duties of the stations that the user keeps or oversees, soonest first."""
    blocked = blocked_among(Duty.objects.filter(station__within=user.place_ids(*OVERSEERS)))
    return with_status(blocked.select_related("person", "station")[:limit])


def coming_for(person: Person, limit: int = 7) -> list[Duty]:
    return with_status(person.duties.on_roster().not_ended().select_related("person", "station")[:limit])


def stations_of(user: Person) -> PlaceQuerySet:
    """The stations whose roster the user may read."""
    return Place.objects.stations().under(user, *READERS)
