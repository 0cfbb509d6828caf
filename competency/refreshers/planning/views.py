from dateutil.relativedelta import relativedelta
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.dateformat import format as format_date
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from competency.refreshers.planning import forecast, services
from competency.refreshers.planning.forms import DueFilters, ForecastFilters, PlanFilters, ticked_pairs
from competency.refreshers.planning.proposal import USUAL_MONTHS, propose
from competency.refreshers.planning.scope import FORECAST_READERS, MONTHS, horizon, month_start
from competency.refreshers.queries import live_bookings
from core.dates import DAY, today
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
    """One month of the forecast. With none, those who have already lapsed."""
    filters = DueFilters(request.GET, user=request.user)
    if year is None:
        title, due = _("Already lapsed"), filters.scope().due(today() - DAY)
    else:
        first = {(day.year, day.month): day for day in map(month_start, range(MONTHS))}.get(
            (year, month or 0)
        )
        if first is None:
            raise Http404
        title = _("Falling due in %(month)s") % {"month": format_date(first, "F Y")}
        due = filters.scope().due(first + relativedelta(day=31)).filter(last_day__gte=max(first, today()))
    found = due.matching(text=filters.chosen().get("q")).with_status().select_related("person__place")
    page = page_of(request, found.order_by("last_day", "pk"))
    person_ids = [each.pk for each in page]
    bookings = live_bookings(person_ids)
    rows = [(standing, bookings.get(standing.pk)) for standing in page]
    context = {"title": title, "filters": filters, "page": page, "rows": rows, "person_ids": person_ids}
    return render(request, "refreshers/planning/due.html", context)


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
        accepted = services.accept(actor=request.user, pairs=pairs)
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
