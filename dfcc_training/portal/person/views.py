from django.http import HttpResponse
from django.shortcuts import render

from competency.requirements.clearance import own_station
from competency.roster.duties.days import coming_work, days_of
from competency.roster.models import ROSTER_READERS
from core.dates import DAY, today
from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.roles import Role
from core.staff.views.people import visible_person
from dfcc_training.portal.person.actions import actions_for
from dfcc_training.portal.person.axis import Axis
from dfcc_training.portal.person.document import as_pdf
from dfcc_training.portal.person.history import events_of, without_old_routine
from dfcc_training.portal.person.lanes import lanes_of
from dfcc_training.portal.person.next_step import next_step
from dfcc_training.portal.person.queries import record_of


@allow_signed_in
def record(request: SignedInRequest, pk: int) -> HttpResponse:
    user, person = request.user, visible_person(request, pk)
    found = record_of(person, user)
    actions = actions_for(user, found)
    step = next_step(found, user, actions)
    week = [today() + offset * DAY for offset in range(7)]
    duties = coming_work(person, 3, found.records)
    has_days = duties or (found.clearance and not person.has_left)
    reads_roster = user.holds_over(person.place_lineage, *ROSTER_READERS)
    events = events_of(found)
    recent = without_old_routine(events)
    context = {
        "person": person,
        "fitness": found.clearance,
        "step": step,
        "receipts": found.receipts,
        "moves": found.moves,
        "actions": [action for action in actions.values() if not step or action != step.action],
        "axis": Axis(lanes_of(found), found.now) if found.certificates or found.clearance else None,
        "events": recent,
        "older": len(events) - len(recent),
        "week": week,
        "days": days_of(person, week, found.records) if has_days else [],
        "duties": duties,
        "records": found.records,
        "unlinked": person != user and not reads_roster,
        "station_opens": reads_roster and own_station(person),
        "administers": user.holds(Role.ADMIN),
        "appointments": person.appointments.select_related("person", "place"),
    }
    return render(request, "portal/person.html", context)


@allow_signed_in
def record_pdf(request: SignedInRequest, pk: int) -> HttpResponse:
    return as_pdf(visible_person(request, pk), request.user)
