from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.permissions import check_serving
from competency.medicals import permissions, queries
from competency.medicals.requirement import MedicalRequirement
from competency.medicals.views import frame
from competency.requirements.clearance import clearances
from competency.roster.eligibility.queries import blocked_among, with_status
from competency.roster.models import Duty
from competency.roster.relief.vacancies import stopped_for
from competency.roster.stations.permissions import WRITERS
from core import pdf
from core.dates import show_day
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.views.people import visible_person
from dfcc_training.portal.medicals import time_off
from dfcc_training.portal.medicals.memo import memo_for

_MOST_STOPPED = 3


@allow_signed_in
def show(request: SignedInRequest, pk: int) -> HttpResponse:
    user, person = request.user, visible_person(request, pk)
    clearance = clearances([person], user).get(person.pk)
    lines = clearance.lines if clearance else []
    stopped = blocked_among(Duty.objects.visible_to(user).filter(person=person)).order_by("starts_at")
    serves = not refusal_of(check_serving, person)
    context = {
        "title": MedicalRequirement.label,
        "holder": person,
        "file": queries.file_of(person, user),
        "line": next((line for line in lines if line.topic.code == MedicalRequirement.code), None),
        "stopped": with_status(stopped.select_related("person", "station")[:_MOST_STOPPED]),
        "relieves_all": len(stopped_for(user, person)) > 1,
        "stopped_count": stopped.count(),
        "days_off": time_off.days_off(person, user),
        "unsigned": queries.unsigned_notes().filter(person=person).exists(),
        "confided": permissions.sees_result(user, person),
        "serves": serves,
        "voids": permissions.records_for(user, person),
        "records": serves and permissions.records_for(user, person),
        "rosters": user.holds(*WRITERS) and not refusal_of(time_off.check_give, user, person),
    }
    return render(request, "medicals/person.html", context)


@allow(*WRITERS)
def give_time_off(request: SignedInRequest, pk: int) -> HttpResponse:
    person = visible_person(request, pk)
    time_off.check_give(request.user, person)
    # Only a bare day that is posted is still saved here.
    if request.method != "POST":
        query = {"person": person.employee_id, "kind": "medical"}
        return redirect(reverse("roster:enter_absence", query=query))

    def act(entered: dict[str, Any]) -> HttpResponse:
        unmanned = time_off.give_time_off(actor=request.user, person=person, **entered)
        words = {"day": show_day(entered["day"]), "shifts": ", ".join(post.code for post in unmanned)}
        if unmanned:
            messages.warning(request, _("Saved. This leaves shift %(shifts)s unmanned on %(day)s.") % words)
        else:
            messages.success(request, _("Saved. This leaves no shift unmanned."))
        return redirect("portal:medicals", person.pk)

    return form_page(
        request,
        bind(time_off.TimeOffForm, request),
        act,
        title=_("Give time off"),
        intro=_("The whole day goes on the roster as PME, in place of that day's duty."),
        button=_("Save"),
        **frame(person),
    )


@allow_signed_in
def memo(request: SignedInRequest, pk: int) -> HttpResponse:
    user, person = request.user, visible_person(request, pk)
    check_serving(person)
    day_off = time_off.booked().visible_to(user).filter(person=person).values_list("day", flat=True).first()
    document = memo_for(person, queries.file_of(person, user).due_on, day_off)
    return pdf.response(document, f"medical-memo-{person.employee_id}.pdf")
