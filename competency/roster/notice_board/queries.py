from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date

from django.db.models import Q

from competency.roster.duties.days import Look, look_of
from competency.roster.eligibility.queries import with_status
from competency.roster.models import Duty
from competency.roster.rules import Kind, State
from competency.roster.stations.queries import stations_of
from core.staff.models import Person, Place
from core.staff.models.place import PlaceQuerySet


@dataclass
class Crew:
    """Those who work the same hours. It holds words alone, so that no record can reach the page."""

    look: Look
    hours: str
    names: list[str] = field(default_factory=list)


def boards_of(user: Person) -> PlaceQuerySet:
    """Where the user is posted or has a duty to come, or may read the whole roster anyway."""
    rostered = user.duties.not_ended().filter(state=State.ACTIVE).values("station")
    theirs = Q(pk=user.place_id) | Q(pk__in=rostered) | Q(pk__in=stations_of(user).values("pk"))
    return Place.objects.stations().filter(theirs)


def crews_at(station: Place, days: list[date]) -> dict[date, list[Crew]]:
    """Office duty is left out with the days off, since it can mean that someone is off train duty."""
    rostered = Duty.objects.filter(station=station, day__in=days, kind=Kind.OPERATING, state=State.ACTIVE)
    duties = with_status(rostered.select_related("person").order_by("starts_at", "ends_at", "person__name"))
    crews: dict[date, dict[str, Crew]] = defaultdict(dict)
    for duty in duties:
        if duty.status == State.ACTIVE:
            crew = crews[duty.day].setdefault(duty.hours, Crew(look_of(duty), duty.hours))
            crew.names.append(duty.person.name)
    return {day: list(crews[day].values()) for day in days}
