"""Writing the roster. Every way in passes the gate."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from competency.requirements.rules import Noticed
from competency.requirements.services import note_gaps
from competency.roster.duties.checks import check_wanted, still_wanted
from competency.roster.duties.permissions import check_alter, check_cancel, check_worked_time
from competency.roster.duties.wanted import Assignment, Result, Wanted, passed_to
from competency.roster.models import Duty, RefusedDuty, Route
from competency.roster.rules import State, overlap
from competency.roster.stations import permissions
from competency.roster.stops.services import recheck
from competency.roster.stops.states import beside, given_away, move, withdraw
from core.audit import ledger
from core.dates import clock_of, day_of, this_minute
from core.errors import Refusal
from core.staff.models import Actor, Person


def assign_all(
    *,
    actor: Actor,
    wanted: Sequence[Wanted],
    dry_run: bool = False,
    route: Route = Route.SERVER,
    authority: Actor | None = None,
) -> list[Assignment]:
    """Makes each duty that can be made, and says what became of each, in order.

    `authority` is checked in the actor's place, where the duties only follow from another act of theirs.
    """
    if dry_run:
        return check_wanted(authority or actor, wanted)
    with ledger.writing():
        outcomes = check_wanted(authority or actor, wanted)
        _write(actor, outcomes, route)
    return outcomes


def assign(*, actor: Actor, route: Route = Route.SERVER, **terms: Any) -> Duty:
    """One duty, with the `terms` of a `Wanted`. Asking again for the same duty gives the same one."""
    return _duty_of(assign_all(actor=actor, wanted=[Wanted(**terms)], route=route)[0])


def change(*, actor: Actor, duty: Duty, route: Route = Route.SERVER, **terms: Any) -> Duty:
    """Puts a new duty in the place of this one. If the new one is refused, the old one stays."""
    with ledger.writing():
        check_alter(actor, duty := reread(duty))
        wanted = replace(Wanted(duty.person, duty.station, duty.day), **terms)
        [outcome] = exchange(actor, [duty], [wanted], route)
    return _duty_of(outcome)


@ledger.writing()
def cancel(*, actor: Actor, duty: Duty) -> Duty:
    check_cancel(actor, duty := reread(duty))
    recheck({duty.person_id} | withdraw([duty], actor), actor)
    return duty


def exchange(actor: Actor, old: Sequence[Duty], wanted: Sequence[Wanted], route: Route) -> list[Assignment]:
    """Puts all the wanted duties in the place of the old, or only records why not.

    The caller holds the lock, has read the old duties under it, and has checked that they may be altered.
    """
    outcomes = check_wanted(actor, wanted, ignoring=[duty.pk for duty in old])
    if any(each.refusal for each in outcomes):
        keep_refusals(actor, outcomes, route)
        return outcomes
    for duty in old:
        check_worked_time(duty, kept_by=[new for _each, new in still_wanted(outcomes)])
    for _each, new in still_wanted(outcomes):
        new.as_relief |= any(
            duty.as_relief and duty.cadre == new.cadre and overlap(duty, new) for duty in old
        )
    freed = {duty.person_id for duty in old} | withdraw(old, actor)
    _write(actor, outcomes, route)
    recheck(freed, actor)
    return outcomes


def relieve(*, actor: Actor, duty: Duty, person: Person, route: Route = Route.SERVER) -> Duty:
    """Gives the post of a blocked duty to someone else: from now, if it is under way."""
    with ledger.writing():
        permissions.check_change(actor, duty := Duty.objects.get(pk=duty.pk))
        # With the jobs stopped, a duty can be uncovered and not yet marked.
        recheck([duty.person_id], actor)
        duty.refresh_from_db()
        if duty.state != State.BLOCKED:
            raise Refusal("not_blocked", _("This duty is not stopped, so it needs no reliever."))
        if person == duty.person:
            raise Refusal("same_person", _("The reliever must be someone else."), field="person")
        [outcome] = check_wanted(actor, [_rest_of(duty, person)])
        if outcome.result == Result.ALREADY_THERE:
            message = _("%(person)s already works this shift. Choose someone else.") % {"person": person}
            outcome.leave_out(Refusal("clash", message, field="person"))
        _write(actor, [outcome], route)
    return _duty_of(outcome)


def _rest_of(duty: Duty, person: Person) -> Wanted:
    since = max(duty.starts_at, this_minute())
    rest = replace(passed_to(person, duty), day=day_of(since), starts=clock_of(since), after_midnight=False)
    return replace(rest, relieves=duty)


def _duty_of(outcome: Assignment) -> Duty:
    """Called once the transaction has ended, so that the record of a refusal outlives it."""
    if outcome.refusal:
        raise outcome.refusal
    assert outcome.duty is not None
    return outcome.duty


def duties_of(outcomes: Sequence[Assignment]) -> list[Duty]:
    return [_duty_of(outcome) for outcome in outcomes]


def reread(duty: Duty) -> Duty:
    return Duty.objects.select_related("person", "station", "relieves").get(pk=duty.pk)


def _write(actor: Actor, outcomes: list[Assignment], route: Route) -> None:
    made = [duty for _outcome, duty in still_wanted(outcomes)]
    relieved = given_away(beside(made, State.BLOCKED), made)
    ledger.create_all(made, "duty.assigned", actor)
    move(relieved, "duty.relieved", actor, state=State.RELIEVED)
    keep_refusals(actor, outcomes, route)


def keep_refusals(actor: Actor, outcomes: list[Assignment], route: Route) -> None:
    refused = [(each.duty, each.verdict) for each in outcomes if each.duty and each.verdict]
    records = [
        RefusedDuty(
            asked_by=actor if isinstance(actor, Person) else None,
            person_id=duty.person_id,
            station_id=duty.station_id,
            post=duty.post,
            starts_at=duty.starts_at,
            ends_at=duty.ends_at,
            reason=verdict.stored_reason,
            route=route,
        )
        for duty, verdict in refused
    ]
    ledger.create_all(records, "duty.refused", actor)
    note_gaps(
        actor, [Noticed(duty.person_id, duty.cadre, verdict.gap) for duty, verdict in refused if verdict.gap]
    )
