"""One cell of the grid: what one person does at a station on one day."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from competency.roster import change_permissions, permissions
from competency.roster.models import Duty, DutyQuerySet, Route
from competency.roster.rules import State
from competency.roster.services.assigning import duties_of, exchange
from competency.roster.services.wanted import Wanted, drafted, terms_of
from competency.roster.shifts import shifts_of
from core.audit import ledger
from core.staff.models import Actor, Person, Place


def duties_in(station: Place, person: Person, day: date) -> DutyQuerySet:
    """Blocked duties are not among them: they stay until their post is given to someone."""
    duties = Duty.objects.filter(station=station, person=person, day=day, state=State.ACTIVE)
    return duties.select_related("person", "station", "relieves")


def set_cell(
    *,
    actor: Actor,
    station: Place,
    person: Person,
    day: date,
    parts: Sequence[Mapping[str, Any]],
    route: Route = Route.SERVER,
) -> list[Duty]:
    """Makes the cell hold these duties, or leaves it as it was. Each part has the terms of a `Wanted`."""
    with ledger.writing():
        permissions.to_roster(actor, station)
        there, shifts = list(duties_in(station, person, day)), shifts_of(station)
        post = next((duty.post for duty in there if duty.post), "")
        wanted = [Wanted(person, station, day, **{"post": post, **part}) for part in parts]
        staying = {terms_of(drafted(each, shifts)) for each in wanted}
        going = [duty for duty in there if terms_of(duty) not in staying]
        for duty in going:
            change_permissions.to_alter(actor, duty)
        outcomes = exchange(actor, going, wanted, route)
    return duties_of(outcomes)
