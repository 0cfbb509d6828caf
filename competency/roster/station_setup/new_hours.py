"""Moving a shift's coming duties to the times that the shift has now."""

from dataclasses import dataclass

from django.utils import timezone

from competency.roster.duties.batch import Filled, LeftOut
from competency.roster.duties.checks import check_wanted
from competency.roster.duties.services import exchange
from competency.roster.duties.wanted import Assignment, like
from competency.roster.models import Duty, DutyQuerySet, Route
from competency.roster.rules import State, label_of, period
from competency.roster.stations import permissions
from competency.roster.stations.queries import shifts_of
from core.audit import ledger
from core.staff.models import Actor, Place


@dataclass(frozen=True)
class Moved:
    moved: int
    # These keep their old times.
    left_out: list[LeftOut]


def coming_duties(station: Place, code: str) -> DutyQuerySet:
    coming = Duty.objects.not_ended().filter(station=station, code=code, starts_at__gt=timezone.now())
    return coming.filter(state__in=[State.ACTIVE, State.BLOCKED], sign_on=None)


@ledger.writing()
def move_duties(*, actor: Actor, station: Place, code: str, route: Route = Route.SERVER) -> Moved:
    """Each passes the gate again. One that has begun, at its old times or its new, is left alone."""
    permissions.check_keeper(actor, station)
    shifts, now = shifts_of(station), timezone.now()
    going = [
        duty
        for duty in coming_duties(station, code).select_related("person", "station", "relieves")
        if code in shifts and not label_of(code, duty, shifts)
        if period(duty.day, shifts[code].starts, shifts[code].ends)[0] > now
    ]
    refused: list[Assignment] = []
    # One that stays may be in the way of another.
    outcomes = _tried(actor, going)
    while any(each.refusal for each in outcomes):
        refused += [each for each in outcomes if each.refusal]
        going = [duty for duty, each in zip(going, outcomes, strict=True) if not each.refusal]
        outcomes = _tried(actor, going)
    exchange(actor, going, [like(duty) for duty in going], route)
    # Only to put the gate's refusals on record.
    exchange(actor, [], [each.wanted for each in refused if each.verdict], route)
    return Moved(len(going), Filled(refused).left_out)


def _tried(actor: Actor, duties: list[Duty]) -> list[Assignment]:
    return check_wanted(actor, [like(duty) for duty in duties], ignoring=[duty.pk for duty in duties])
