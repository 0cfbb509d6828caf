from collections.abc import Collection, Mapping, Sequence
from datetime import date

from competency.roster.displacement.plan import BroughtBack, again, plan_return
from competency.roster.duties.services import assign_all, duties_of
from competency.roster.models import Displacement, Duty, Route
from competency.roster.stops.services import recheck
from competency.roster.stops.states import withdraw
from core.audit import ledger
from core.staff.models import Actor, Person


def displace(duties: Sequence[Duty], cause: str, actor: Actor) -> None:
    """Takes them off the roster, and remembers why. The caller has read them under the lock."""
    displace_each(dict.fromkeys(duties, cause), actor)


@ledger.writing()
def displace_each(causes: Mapping[Duty, str], actor: Actor, were: Mapping[int, Person] | None = None) -> None:
    """`were` are the people as they stood before, where their record has already been changed."""
    take_off(list(causes), actor)
    Displacement.objects.bulk_create(
        Displacement(duty=duty, cause=cause, place_id=person.place_id, cadre=person.cadre or "")
        for duty, cause in causes.items()
        for person in [were[duty.person_id] if were else duty.person]
    )


def take_off(duties: Sequence[Duty], actor: Actor) -> None:
    if duties and (unrelieved := withdraw(duties, actor)):
        recheck(unrelieved, actor)


def pass_on(cause: str, taken: Sequence[Duty]) -> None:
    """The cause has ended, and another had already displaced these days of its own. They never come back."""
    for duty in taken:
        hand_to(duty.displacement.cause, cause, [duty.day])
    Displacement.objects.filter(duty__in=taken).delete()


def hand_to(heir: str, cause: str, days: Collection[date]) -> None:
    """What the cause displaced on these days now waits for the heir to end."""
    Displacement.objects.filter(cause=cause, duty__day__in=days).update(cause=heir)


@ledger.writing()
def bring_back(
    actor: Actor,
    cause: str,
    days: Collection[date] | None = None,
    route: Route = Route.SERVER,
    *,
    authority: Actor | None = None,
) -> BroughtBack:
    """Through the gate, and only at the stations of the actor, or of the `authority` if one is given.

    What cannot come back yet is remembered.
    """
    plan = plan_return(authority or actor, cause, days)
    if not plan.back:
        return plan
    take_off(plan.released, actor)
    wanted = [again(duty) for duty in (*plan.back, *plan.rests)]
    made = duties_of(assign_all(actor=actor, wanted=wanted, route=route, authority=authority))
    for old, new in zip(plan.back, made, strict=False):
        old.displacement.back_as = new
    Displacement.objects.bulk_update([old.displacement for old in plan.back], ["back_as"], batch_size=200)
    return plan
