"""Entering and changing an absence. Work already begun is never touched."""

from collections.abc import Sequence
from datetime import date, time

from django.utils.translation import gettext as _

from competency.roster.absences import permissions
from competency.roster.absences.queries import course_days, days_going, days_taken, rostered
from competency.roster.displacement import services as displacement
from competency.roster.displacement.plan import BroughtBack
from competency.roster.displacement.queries import has_begun
from competency.roster.duties.services import assign_all, duties_of
from competency.roster.duties.wanted import Wanted
from competency.roster.models import Absence, AbsenceKind, Route
from competency.roster.relief.openings import Choice
from competency.roster.relief.services import give_all, writing_with_relief
from competency.roster.stations.queries import code_for
from competency.roster.training.queries import cause_of
from core.audit import ledger
from core.dates import DAY, today
from core.errors import Refusal
from core.staff.models import Actor, Person, Place


def enter_absence(
    *,
    actor: Actor,
    person: Person,
    kind: str,
    first_day: date,
    last_day: date,
    relievers: Sequence[Choice] | None = None,
    route: Route = Route.SERVER,
) -> Absence:
    """With its relievers, or not at all."""
    with writing_with_relief(actor, route):
        station = permissions.check_enter(actor, person := Person.objects.get(pk=person.pk))
        if kind not in AbsenceKind.values:
            raise Refusal("unknown_kind", _("Choose the kind of absence."), field="kind")
        permissions.check_days(person, first_day, last_day, kind)
        absence = Absence(person=person, kind=kind, first_day=first_day, last_day=last_day)
        ledger.save(absence, "absence.entered", actor)
        _put_on(actor, absence, station, first_day, relievers, route)
    return absence


def extend_absence(
    *,
    actor: Actor,
    absence: Absence,
    last_day: date,
    relievers: Sequence[Choice] | None = None,
    route: Route = Route.SERVER,
) -> Absence:
    with writing_with_relief(actor, route):
        station = permissions.check_change(actor, absence := _reread(absence))
        since = absence.last_day + DAY
        permissions.check_extend(absence, last_day)
        absence.last_day = last_day
        ledger.save(absence, "absence.extended", actor)
        _put_on(actor, absence, station, since, relievers, route)
    return absence


@ledger.writing()
def shorten_absence(
    *, actor: Actor, absence: Absence, last_day: date, bring_back: bool = True, route: Route = Route.SERVER
) -> BroughtBack:
    permissions.check_change(actor, absence := _reread(absence))
    permissions.check_shorten(absence, last_day)
    days = _take_off(actor, absence, last_day + DAY)
    absence.last_day = last_day
    ledger.save(absence, "absence.shortened", actor)
    return displacement.bring_back(actor, absence.cause, days, route) if bring_back else BroughtBack()


@ledger.writing()
def cancel_absence(
    *, actor: Actor, absence: Absence, bring_back: bool = True, route: Route = Route.SERVER
) -> BroughtBack:
    permissions.check_cancel(actor, absence := _reread(absence))
    days = _take_off(actor, absence, absence.first_day)
    absence.cancelled = True
    ledger.save(absence, "absence.cancelled", actor)
    return displacement.bring_back(actor, absence.cause, days, route) if bring_back else BroughtBack()


def _reread(absence: Absence) -> Absence:
    return Absence.objects.select_related("person__place").get(pk=absence.pk)


def _put_on(
    actor: Actor,
    absence: Absence,
    station: Place,
    since: date,
    relievers: Sequence[Choice] | None,
    route: Route,
) -> None:
    person, kind = absence.person, absence.roster_kind
    duties = rostered(person, since, absence.last_day)
    worked = {duty.day for duty in duties if has_begun(duty)}
    displacement.displace([duty for duty in duties if not has_begun(duty)], absence.cause, actor)
    code = code_for(kind, station)
    wanted = [
        Wanted(person, station, day, code, time.min, time.min, kind=kind)
        for day in absence.days
        if day >= max(since, today()) and day not in worked
    ]
    duties_of(assign_all(actor=actor, wanted=wanted, route=route))
    if relievers:
        give_all(actor=actor, choices=relievers, route=route)


def _take_off(actor: Actor, absence: Absence, since: date) -> set[date]:
    """Where a course or an order now has a day of it, the day's own duty comes back after that."""
    displacement.take_off(days_going(absence, since), actor)
    displacement.pass_on(absence.cause, list(days_taken(absence, since).select_related("displacement")))
    for day, seat in course_days(absence, since).items():
        displacement.hand_to(cause_of(seat), absence.cause, [day])
    return {day for day in absence.days if day >= since}
