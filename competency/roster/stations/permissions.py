"""Who may write a roster: a keeper for their station, and a TI for their section."""

from django.utils.translation import gettext as _

from competency.roster.models import Duty
from competency.roster.rules import State
from core.audit.ledger import System
from core.errors import Refusal
from core.staff.authority import require
from core.staff.models import Actor, Person, Place
from core.staff.roles import Role

WRITERS = (Role.KEEPER, Role.TI)


def check_keeper(actor: Actor, station: Place) -> None:
    if not isinstance(actor, System):
        require(actor, *WRITERS, over=station)


def stations_kept_by(actor: Actor) -> set[int]:
    """`check_keeper` for every station at once."""
    stations = Place.objects.stations()
    if not isinstance(actor, System):
        held = actor.appointments.in_force().filter(role__in=WRITERS)
        stations = stations.within(list(held.values_list("place", flat=True)))
    return set(stations.values_list("pk", flat=True))


def keeps(user: Person, station: Place) -> bool:
    """`check_keeper` for a link in a list, with no statement. The page that it leads to checks afresh."""
    return not {station.pk, station.parent_id}.isdisjoint(user.place_ids(*WRITERS))


def check_change(actor: Actor, duty: Duty) -> None:
    check_keeper(actor, duty.station)
    if duty.has_ended:
        raise Refusal("duty_ended", _("This duty is over, and a past duty is never rewritten."))
    if duty.state not in (State.ACTIVE, State.BLOCKED):
        message = _("This duty is already marked “%(state)s”. Add a new duty instead.")
        raise Refusal("duty_closed", message % {"state": duty.get_state_display()})
