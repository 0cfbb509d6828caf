from datetime import date
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.roster.duties.permissions import check_cancel, check_swap
from competency.roster.eligibility import queries
from competency.roster.grid.alert import alert_for
from competency.roster.grid.forms import CellForm
from competency.roster.grid.queries import grid_of
from competency.roster.grid.services import duties_in, set_cell
from competency.roster.grid.table import table_of
from competency.roster.importing.exporting import office_grid
from competency.roster.models import ROSTER_READERS, Route, SweepRun
from competency.roster.posts.queries import needs_of
from competency.roster.rules import label_of, month_of, week_of
from competency.roster.stations import permissions
from competency.roster.stations.forms import InView
from competency.roster.stations.queries import shifts_of, stations_of
from competency.roster.stations.views import station_for
from core.dates import DAY, show_day, today
from core.pages.forms import bind, form_page
from core.pages.lists import Filters, page_of
from core.sheets import sheet_response
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person


def _days_in(view: dict[str, Any]) -> list[date]:
    day = view.get("day", today())
    return month_of(day) if view.get("month") else week_of(day)


@allow_signed_in
def index(request: SignedInRequest) -> HttpResponse:
    if not request.user.holds(*ROSTER_READERS):
        return redirect("roster:mine")
    stations = stations_of(request.user)
    if len(first := stations[:2]) == 1:
        return redirect("roster:station", first[0].pk)
    filters = Filters(request.GET)
    stations = stations.search(filters.chosen().get("q", ""))
    counts = queries.blocked_counts(stations)
    rows = [(station, counts.get(station.pk, 0)) for station in stations.select_related("parent")]
    context = {
        "title": _("Roster"),
        "filters": filters,
        "page": page_of(request, sorted(rows, key=lambda row: -row[1])),
        "swept_at": SweepRun.last_finished_at(),
    }
    return render(request, "roster/stations.html", context)


@allow(*ROSTER_READERS)
def grid(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_for(request.user, pk)
    view, needs = InView(request.GET).chosen(), needs_of(station)
    days, month = _days_in(view), bool(view.get("month"))
    found = grid_of(station, days, request.user, needs)
    may_write = not refusal_of(permissions.check_keeper, request.user, station)
    context = {
        "title": _("Roster"),
        "caption": station,
        "station": station,
        "month": month,
        "days": days,
        "around": {"before": days[0] - DAY, "after": days[-1] + DAY},
        "table": table_of(found, needs, may_write=may_write, month=month),
        "alert": alert_for(found),
        "has_posts": bool(needs.posts),
        "may_write": may_write,
    }
    return render(request, "roster/grid.html", context)


@allow(*ROSTER_READERS)
def export(request: SignedInRequest, pk: int) -> HttpResponse:
    station, days = station_for(request.user, pk), _days_in(InView(request.GET).chosen())
    return sheet_response(f"roster-{station.code}-{days[0]}.xlsx", *office_grid(station, days))


@allow(*permissions.WRITERS)
def cell(request: SignedInRequest, pk: int, person_pk: int) -> HttpResponse:
    station = station_for(request.user, pk)
    permissions.check_keeper(request.user, station)
    person = get_object_or_404(Person.objects.findable_by(request.user), pk=person_pk)
    if not (day := InView(request.GET).chosen().get("day")):
        raise Http404
    in_place = "HX-Request" in request.headers
    grid = reverse("roster:station", args=[pk], query=request.GET)
    there, shifts = list(duties_in(station, person, day)), shifts_of(station)
    form, shown = bind(CellForm, request, there=there), " ".join(str(duty.pk) for duty in there)
    # A mistyped time is sent back before the cell is compared, and must not hide a change.
    if form.errors and "shown" not in form.errors:
        shown = request.POST.get("shown", shown)

    def save(entered: dict[str, Any]) -> HttpResponse:
        set_cell(actor=request.user, station=station, person=person, day=day, route=Route.PAGE, **entered)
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
        there=[(duty, not refusal_of(check_swap, request.user, duty)) for duty in there],
        may_clear=there and not any(refusal_of(check_cancel, request.user, d) for d in there),
    )
