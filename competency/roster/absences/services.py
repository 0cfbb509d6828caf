"""Entering and changing an absence. Work already begun is never touched."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, time

from django.utils.translation import gettext as _

from competency.roster.absences import permissions
from competency.roster.absences.queries import days_on_roster, days_taken, rostered
from competency.roster.displacement import services as displacement
from competency.roster.displacement.plan import BroughtBack
from competency.roster.displacement.queries import has_begun
from competency.roster.duties.services import assign_all, duties_of
from competency.roster.duties.wanted import Wanted
from competency.roster.models import Absence, AbsenceKind, Displacement, Route
from competency.roster.relief.openings import Choice
from competency.roster.relief.services import give_all
from competency.roster.stations.queries import shifts_of
from core.audit import ledger
from core.dates import DAY, today
from core.errors import Refusal
from core.staff.models import Actor, Person, Place


@ledger.writing()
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
    station = permissions.check_enter(actor, person := Person.objects.get(pk=person.pk))
    if kind not in AbsenceKind.values:
        raise Refusal("unknown_kind", _("Choose the kind of absence."), field="kind")
    permissions.check_days(person, first_day, last_day)
    absence = Absence(person=person, kind=kind, first_day=first_day, last_day=last_day)
    ledger.save(absence, "absence.entered", actor)
    _put_on(actor, absence, station, first_day, relievers, route)
    return absence


@ledger.writing()
def extend_absence(
    *,
    actor: Actor,
    absence: Absence,
    last_day: date,
    relievers: Sequence[Choice] | None = None,
    route: Route = Route.SERVER,
) -> Absence:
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
    # A station may have taken the usual code for a working shift.
    code = next((code for code, shift in shifts_of(station).items() if shift.kind == kind), "")
    wanted = [
        Wanted(person, station, day, code, time.min, time.min, kind=kind)
        for day in absence.days
        if day >= max(since, today()) and day not in worked
    ]
    duties_of(assign_all(actor=actor, wanted=wanted, route=route))
    if relievers:
        give_all(actor=actor, choices=relievers, route=route)


def _take_off(actor: Actor, absence: Absence, since: date) -> set[date]:
    displacement.take_off(days_on_roster(absence, since), actor)
    _pass_on(absence, since)
    return {day for day in absence.days if day >= since}


def _pass_on(absence: Absence, since: date) -> None:
    """Where a course has since taken a day of it, what comes back after the course is the day's own duty."""
    taken, days = days_taken(absence, since), defaultdict(list)
    for cause, day in taken.values_list("displacement__cause", "day"):
        days[cause].append(day)
    Displacement.objects.filter(duty__in=taken).delete()
    for cause, its_days in days.items():
        Displacement.objects.filter(cause=absence.cause, duty__day__in=its_days).update(cause=cause)
