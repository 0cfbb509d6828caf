"""Editing one cell, and swapping two duties."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.roster import change_permissions, permissions
from competency.roster.forms.duties import InView
from competency.roster.forms.filling import CellForm, DayChoice, SwapForm
from competency.roster.models import Route
from competency.roster.rules import label_of
from competency.roster.services import cells, swapping
from competency.roster.shifts import shifts_of
from competency.roster.views.duties import confirm, duty_for, grid_url
from competency.roster.views.stations import station_for
from core.dates import show_day
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from core.staff.authority import refusal_of
from core.staff.models import Person


@allow(*permissions.WRITERS)
def cell(request: SignedInRequest, pk: int, person_pk: int) -> HttpResponse:
    station = station_for(request.user, pk)
    permissions.to_roster(request.user, station)
    person = get_object_or_404(Person.objects.findable_by(request.user), pk=person_pk)
    if not (day := InView(request.GET).chosen().get("day")):
        raise Http404
    in_place = "HX-Request" in request.headers
    grid = reverse("roster:station", args=[pk], query=request.GET)
    there, shifts = list(cells.duties_in(station, person, day)), shifts_of(station)
    form, shown = bind(CellForm, request, there=there), " ".join(str(duty.pk) for duty in there)
    # A mistyped time is sent back before the cell is compared, and must not hide a change.
    if form.errors and "shown" not in form.errors:
        shown = request.POST.get("shown", shown)

    def save(entered: dict[str, Any]) -> HttpResponse:
        cells.set_cell(
            actor=request.user, station=station, person=person, day=day, route=Route.PAGE, **entered
        )
        return HttpResponse(status=204) if in_place else redirect(grid)

    return form_page(
        request,
        form,
        save,
        title=f"{person.name}, {show_day(day)}",
        button=_("Save these times"),
        template="roster/cell_form.html#editor" if in_place else "roster/cell_form.html",
        caption=station,
        back=grid,
        in_place=in_place,
        shown=shown,
        shifts=shifts.values(),
        codes=[label_of(duty.code, duty, shifts) for duty in there],
        there=[(duty, not refusal_of(change_permissions.to_swap, request.user, duty)) for duty in there],
        may_clear=there and not any(refusal_of(change_permissions.to_cancel, request.user, d) for d in there),
    )


@allow(*permissions.WRITERS)
def swap(request: SignedInRequest, pk: int) -> HttpResponse:
    duty = duty_for(request.user, pk)
    change_permissions.to_swap(request.user, duty)
    days = DayChoice(request.GET if "day" in request.GET else None, initial={"day": duty.day})
    partners = swapping.partners(duty, days.or_else(duty.day)).visible_to(request.user)

    def save(entered: dict[str, Any]) -> HttpResponse:
        for new in swapping.swap(actor=request.user, duty=duty, route=Route.PAGE, **entered):
            confirm(request, new)
        return redirect(grid_url(request, duty.station, duty.day))

    return form_page(
        request,
        bind(SwapForm, request, partners=partners),
        save,
        title=_("Swap a duty"),
        button=_("Swap"),
        template="roster/swap.html",
        caption=duty.station,
        back=duty.get_absolute_url(),
        duty=duty,
        days=days,
        has_partners=partners.exists(),
    )
