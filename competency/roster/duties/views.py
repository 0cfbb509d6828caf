from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from competency.roster.cautions.queries import cautions_for
from competency.roster.duties import services
from competency.roster.duties.calendar import as_calendar
from competency.roster.duties.days import coming_work, days_of
from competency.roster.duties.forms import DutyForm, as_entered
from competency.roster.duties.permissions import check_alter, check_cancel
from competency.roster.eligibility.queries import with_status
from competency.roster.models import ROSTER_READERS, Duty, RefusedDuty, Route
from competency.roster.rules import State, month_of, sunday_of, week_of
from competency.roster.stations import permissions
from competency.roster.stations.forms import InView
from competency.roster.stations.views import grid_url, station_for
from core.dates import DAY, today
from core.pages.forms import bind, form_page
from core.pages.lists import Filters, page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.roles import PlaceKind


def duty_for(user: Person, pk: int) -> Duty:
    duties = Duty.objects.visible_to(user).select_related("person", "station__parent__parent")
    return with_status([get_object_or_404(duties, pk=pk)])[0]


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
    user, month = request.user, month_of(InView(request.GET).chosen().get("day", today()))
    coming = coming_work(user, 4)
    stations = [user.place, *(duty.station for duty in coming if duty.status == State.ACTIVE)]
    context = {
        "title": _("My duties"),
        "days": days_of(user, month),
        "blanks": range((month[0] - sunday_of(month[0])).days),
        "week": week_of(month[0]),
        "previous": month[0] - DAY,
        "following": month[-1] + DAY,
        "duties": coming,
        "stations": [each for each in dict.fromkeys(stations) if each and each.kind == PlaceKind.STATION],
    }
    return render(request, "roster/mine.html", context)


@allow(*permissions.WRITERS)
def add(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_for(request.user, pk)
    permissions.check_keeper(request.user, station)
    view = InView(request.GET).chosen()
    day = view.get("day", today())
    person = Person.objects.findable_by(request.user).filter(employee_id=view.get("q", "")).first()
    return form_page(
        request,
        bind(DutyForm, request, user=request.user, station=station, initial={"person": person, "day": day}),
        saving(request, services.assign, station=station),
        title=_("Add a duty"),
        caption=station,
        button=_("Save"),
        template="roster/form.html",
        back=grid_url(request, station, day),
    )


@allow(*permissions.WRITERS)
def change(request: SignedInRequest, pk: int) -> HttpResponse:
    duty = duty_for(request.user, pk)
    check_alter(request.user, duty)
    return form_page(
        request,
        bind(DutyForm, request, user=request.user, station=duty.station, initial=as_entered(duty)),
        saving(request, services.change, duty=duty),
        title=_("Change a duty"),
        editing=True,
        caption=duty.station,
        button=_("Save"),
        template="roster/form.html",
        back=grid_url(request, duty.station, duty.day),
        duty=duty,
        may_cancel=not refusal_of(check_cancel, request.user, duty),
    )


@allow(*permissions.WRITERS)
@require_POST
def cancel(request: SignedInRequest, pk: int) -> HttpResponse:
    duty = services.cancel(actor=request.user, duty=duty_for(request.user, pk))
    message = _("Taken off the roster: %(person)s, %(duty)s.")
    messages.success(request, message % {"person": duty.person, "duty": duty})
    return redirect(grid_url(request, duty.station, duty.day))


@allow(*ROSTER_READERS)
def refused(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_for(request.user, pk)
    filters = Filters(request.GET)
    found = RefusedDuty.objects.visible_to(request.user).filter(station=station)
    if words := filters.chosen().get("q"):
        found = found.filter(person__in=Person.objects.search(words))
    context = {
        "title": _("Refused duties"),
        "caption": station,
        "filters": filters,
        "page": page_of(request, found.select_related("person", "asked_by")),
        "back": reverse("roster:station", args=[pk]),
    }
    return render(request, "roster/refused.html", context)


@allow_signed_in
def calendar(request: SignedInRequest) -> HttpResponse:
    duties = with_status(request.user.duties.not_ended().select_related("station"))
    return HttpResponse(
        as_calendar(duties, request.get_host()),
        content_type="text/calendar; charset=utf-8",
        headers={"Content-Disposition": content_disposition_header(True, "duties.ics")},
    )
