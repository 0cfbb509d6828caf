"""One cell of the grid: what one person does at a station on one day."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from competency.roster.duties.permissions import check_alter
from competency.roster.duties.services import duties_of, exchange
from competency.roster.duties.wanted import Wanted, drafted, in_order, terms_of
from competency.roster.models import Duty, DutyQuerySet, Route
from competency.roster.rules import State
from competency.roster.stations import permissions
from competency.roster.stations.queries import shifts_of
from core.audit import ledger
from core.dates import clock_of
from core.errors import Refusal
from core.staff.models import Actor, Person, Place
from core.staff.orders.queries import coming_moves, posted_on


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
    shown: Collection[int] | None = None,
) -> list[Duty]:
    """Makes the cell hold these duties, or leaves it as it was. Each part has the terms of a `Wanted`.

    `shown` are the ids of the duties that the caller saw in it. If it has changed since, nothing is done.
    """
    with ledger.writing():
        permissions.check_keeper(actor, station)
        there, shifts = list(duties_in(station, person, day)), shifts_of(station)
        post = next((duty.post for duty in there if duty.post), "")
        # From the day of a promotion, it is the new post that they work.
        post = post or posted_on(day, person, coming_moves(people=[person.pk]))[1]
        asked = in_order([Wanted(person, station, day, **{"post": post, **part}) for part in parts])
        # A part that lies after midnight stays there, also when it is all that is left of its night.
        late = {clock_of(duty.starts_at) for duty in there if duty.after_midnight}
        wanted = [replace(each, after_midnight=True) if each.starts in late else each for each in asked]
        staying = {terms_of(drafted(each, shifts)) for each in wanted}
        # A second tap finds what it asks for, and so overwrites nothing.
        if shown is not None and staying != set(map(terms_of, there)):
            _check_unchanged(there, shown)
        going = [duty for duty in there if terms_of(duty) not in staying]
        for duty in going:
            check_alter(actor, duty)
        outcomes = exchange(actor, going, wanted, route)
    return duties_of(outcomes)


def _check_unchanged(there: list[Duty], shown: Collection[int]) -> None:
    if set(shown) != {duty.pk for duty in there}:
        message = _(
            "This day was changed after you opened it, so nothing was saved. "
            "It now holds: %(entries)s. Choose again if you still want to change it."
        )
        entries = ", ".join(duty.hours or duty.get_kind_display() for duty in there) or _("no duty")
        raise Refusal("changed_meanwhile", message % {"entries": entries})
