from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from competency.refreshers.planning import forecast, services
from competency.refreshers.planning.forms import ForecastFilters, PlanFilters, leave_seen, ticked_pairs
from competency.refreshers.planning.proposal import USUAL_MONTHS, propose
from competency.refreshers.planning.scope import FORECAST_READERS, MONTHS, horizon, month_start
from core.dates import today
from core.errors import Forbidden, Refusal
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from core.staff.models import Place
from core.staff.roles import Role


@allow(*FORECAST_READERS)
def forecast_page(request: SignedInRequest) -> HttpResponse:
    filters = ForecastFilters(request.GET, user=request.user)
    scope = filters.scope()
    months = forecast.months(scope)
    page = page_of(request, forecast.outlooks(scope), 25)
    stations = Place.objects.in_bulk({each.station_id for each in page})
    context = {
        "title": _("Refresher forecast"),
        "filters": filters,
        "months": months,
        "longest": max(1, *(max(month.due, month.free_seats) for month in months)),
        "page": page,
        "outlooks": [(each, stations[each.station_id]) for each in page],
        "today": today(),
        "horizon": horizon(),
    }
    return render(request, "refreshers/planning/forecast.html", context)


@allow(*FORECAST_READERS)
def due_page(request: SignedInRequest, year: int | None = None, month: int | None = None) -> HttpResponse:
    """Leads to the staff list for one month of the forecast. With none, for those who have already lapsed."""
    if year is not None and (year, month) not in {
        (day.year, day.month) for day in map(month_start, range(MONTHS))
    }:
        raise Http404
    query = request.GET.dict() | {"month": "lapsed" if year is None else f"{year}-{month:02}"}
    return redirect(reverse("certificates:register", query=query))


@allow(*FORECAST_READERS)
def plan_page(request: SignedInRequest) -> HttpResponse:
    if request.method == "POST":
        _accept(request)
        return redirect(request.get_full_path())
    filters = PlanFilters(request.GET, user=request.user)
    own_places = set(Place.objects.under(request.user, Role.TI).values_list("pk", flat=True))
    context = {"title": _("Refresher plan"), "filters": filters, "own_places": own_places}
    try:
        context["proposal"] = propose(filters.scope(), filters.chosen().get("months", USUAL_MONTHS))
    except Refusal as refusal:
        context["refusal"] = refusal
    return render(request, "refreshers/planning/plan.html", context)


def _accept(request: SignedInRequest) -> None:
    try:
        pairs = ticked_pairs(request.user, request.POST.getlist("seat"))
        seen = leave_seen([person for _course, person in pairs], request.POST.getlist("leave"))
        accepted = services.accept(actor=request.user, pairs=pairs, leave_seen=seen)
    except Forbidden:
        raise
    except Refusal as refusal:
        messages.warning(request, str(refusal))
        return
    if count := len(accepted.booked):
        words = ngettext("%(count)s person is booked.", "%(count)s people are booked.", count)
        messages.success(request, words % {"count": count})
    for each in accepted.not_booked:
        words = _("%(person)s was not booked for %(dates)s: %(why)s.")
        facts = {"person": each.person, "dates": each.course.dates, "why": each.why.label}
        messages.warning(request, words % facts)
