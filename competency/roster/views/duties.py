from collections.abc import Callable
from datetime import date
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from competency.roster import change_permissions, gate, permissions
from competency.roster.cautions import cautions_for
from competency.roster.forms.duties import DutyForm, InView, as_entered
from competency.roster.holding import Holders
from competency.roster.models import Duty, Route
from competency.roster.queries import stations_of, with_status
from competency.roster.relief import openings
from competency.roster.relief import services as relief
from competency.roster.relief.finding import offer_for
from competency.roster.relief.forms import ReliefForm
from competency.roster.rules import State, label_of
from competency.roster.services import assigning
from competency.roster.shifts import shifts_of
from competency.roster.views.stations import station_for
from core.dates import today
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person, Place


def duty_for(user: Person, pk: int) -> Duty:
    duties = Duty.objects.visible_to(user).select_related("person", "station__parent__parent")
    return with_status([get_object_or_404(duties, pk=pk)])[0]


def grid_url(request: SignedInRequest, station: Place, day: date) -> str:
    query = {"day": day.isoformat()} | ({"month": "1"} if InView(request.GET).chosen().get("month") else {})
    return reverse("roster:station", args=[station.pk], query=query)


def confirm(request: SignedInRequest, duty: Duty) -> None:
    messages.success(request, _("%(person)s is rostered: %(duty)s.") % {"person": duty.person, "duty": duty})
    for caution in cautions_for([duty])[duty.pk]:
        messages.warning(request, f"{duty.person.name}: {caution.message}")


def saving(
    request: SignedInRequest, service: Callable[..., Duty], **fixed: Any
) -> Callable[..., HttpResponse]:
    def save(entered: dict[str, Any]) -> HttpResponse:
        duty = service(actor=request.user, route=Route.PAGE, **fixed, **entered)
        confirm(request, duty)
        return redirect(grid_url(request, duty.station, duty.day))

    return save


@allow_signed_in
def mine(request: SignedInRequest) -> HttpResponse:
    page = page_of(request, request.user.duties.on_roster().not_ended().select_related("person", "station"))
    return render(
        request, "roster/mine.html", {"title": _("My duties"), "page": page, "duties": with_status(page)}
    )


@allow_signed_in
def show(request: SignedInRequest, pk: int) -> HttpResponse:
    duty = duty_for(request.user, pk)
    [duty.verdict] = gate.as_told_to(request.user, [duty.person.employee_id], [duty.verdict])
    needs_relief = (duty.status == State.BLOCKED or duty.has_ended) and not refusal_of(
        openings.to_give, request.user, duty
    )
    reads_station = stations_of(request.user).filter(pk=duty.station_id).exists()
    return form_page(
        request,
        bind(ReliefForm, request, user=request.user),
        saving(request, relief.relieve, duty=duty),
        title=str(duty),
        caption=duty.person,
        button=_("Give the post"),
        template="roster/duty.html",
        back=grid_url(request, duty.station, duty.day) if reads_station else reverse("roster:index"),
        duty=duty,
        label=label_of(duty.code, duty, shifts_of(duty.station)),
        reliefs=_reliefs_of(duty),
        may_change=not refusal_of(change_permissions.to_alter, request.user, duty),
        may_swap=not refusal_of(change_permissions.to_swap, request.user, duty),
        may_cancel=not refusal_of(change_permissions.to_cancel, request.user, duty),
        offer=offer_for(request.user, openings.of_duty(duty)) if needs_relief else None,
        cautions=cautions_for([duty])[duty.pk],
    )


def _reliefs_of(duty: Duty) -> list[Duty]:
    if duty.state == State.RELIEVED:
        return Holders([duty]).stand_ins(duty)
    return (
        list(Duty.objects.on_roster().filter(relieves=duty).select_related("person"))
        if duty.has_ended
        else []
    )


@allow(*permissions.WRITERS)
def add(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_for(request.user, pk)
    permissions.to_roster(request.user, station)
    view = InView(request.GET).chosen()
    day = view.get("day", today())
    person = Person.objects.findable_by(request.user).filter(employee_id=view.get("q", "")).first()
    return form_page(
        request,
        bind(DutyForm, request, user=request.user, station=station, initial={"person": person, "day": day}),
        saving(request, assigning.assign, station=station),
        title=_("Add a duty"),
        caption=station,
        button=_("Save"),
        template="roster/form.html",
        back=grid_url(request, station, day),
    )


@allow(*permissions.WRITERS)
def change(request: SignedInRequest, pk: int) -> HttpResponse:
    duty = duty_for(request.user, pk)
    change_permissions.to_alter(request.user, duty)
    return form_page(
        request,
        bind(DutyForm, request, user=request.user, station=duty.station, initial=as_entered(duty)),
        saving(request, assigning.change, duty=duty),
        title=_("Change a duty"),
        editing=True,
        caption=duty.station,
        button=_("Save"),
        template="roster/form.html",
        back=grid_url(request, duty.station, duty.day),
        duty=duty,
        may_cancel=not refusal_of(change_permissions.to_cancel, request.user, duty),
    )


@allow(*permissions.WRITERS)
@require_POST
def cancel(request: SignedInRequest, pk: int) -> HttpResponse:
    duty = assigning.cancel(actor=request.user, duty=duty_for(request.user, pk))
    message = _("Taken off the roster: %(person)s, %(duty)s.")
    messages.success(request, message % {"person": duty.person, "duty": duty})
    return redirect(grid_url(request, duty.station, duty.day))
