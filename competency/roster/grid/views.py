from collections import Counter
from datetime import date
from typing import Any

from django.db.models import Exists, Q
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.roster.duties.permissions import check_cancel, check_swap
from competency.roster.eligibility import queries
from competency.roster.grid.alert import alert_for
from competency.roster.grid.forms import CellForm
from competency.roster.grid.period import period_of
from competency.roster.grid.permissions import reads_section
from competency.roster.grid.queries import grid_of
from competency.roster.grid.services import duties_in, set_cell
from competency.roster.grid.table import table_of
from competency.roster.importing.exporting import office_grid
from competency.roster.models import ROSTER_READERS, Route, SweepRun
from competency.roster.posts.queries import needs_of
from competency.roster.rules import label_of
from competency.roster.stations import permissions
from competency.roster.stations.forms import InView
from competency.roster.stations.queries import shifts_of, stations_of
from competency.roster.stations.views import station_for
from core.dates import show_day
from core.errors import Refusal
from core.pages.forms import add_refusal, bind, form_page
from core.pages.lists import Filters, page_of
from core.sheets import sheet_response
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Move, MoveState, Person, Place


@allow_signed_in
def index(request: SignedInRequest) -> HttpResponse:
    user = request.user
    if not user.holds(*ROSTER_READERS):
        return redirect("roster:mine")
    stations = stations_of(user).select_related("parent")
    found = list(stations)
    if len(found) == 1:
        return redirect("roster:station", found[0].pk)
    sections = {station.parent for station in found}
    whole = {section for section in sections if section and reads_section(user, section)}
    if len(sections) == len(whole) == 1:
        return redirect(reverse("roster:section", args=[whole.pop().pk], query={"fortnight": 1}))
    filters = Filters(request.GET)
    stations = stations.search(filters.chosen().get("q", ""))
    context = {
        "title": _("Roster"),
        "filters": filters,
        "page": page_of(request, _by_section(list(stations), queries.blocked_counts(stations))),
        "whole": whole,
        "swept_at": SweepRun.last_finished_at(),
    }
    return render(request, "roster/stations.html", context)


def _by_section(stations: list[Place], stopped: dict[int, int]) -> list[tuple[Place, int]]:
    """Each with its stopped duties. The section that has most comes first, as does its station."""
    rows = [(station, stopped.get(station.pk, 0)) for station in stations]
    totals: Counter[int | None] = Counter()
    for station, count in rows:
        totals[station.parent_id] += count
    return sorted(
        rows, key=lambda row: (-totals[row[0].parent_id], str(row[0].parent), row[0].parent_id, -row[1])
    )


@allow(*ROSTER_READERS)
def grid(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_for(request.user, pk)
    period, needs = period_of(request), needs_of(station)
    found = grid_of(station, period.days, request.user, needs)
    may_write = not refusal_of(permissions.check_keeper, request.user, station)
    context = {
        "title": _("Roster"),
        "caption": station,
        "station": station,
        "section": station.parent if station.parent and reads_section(request.user, station.parent) else None,
        "period": period,
        "table": table_of(found, needs, may_write=may_write, month=period.month, view=period.view),
        "alert": alert_for(found),
        "without_posts": [] if needs.posts else [station],
        "may_write": may_write,
    }
    return render(request, "roster/grid.html", context)


@allow(*ROSTER_READERS)
def export(request: SignedInRequest, pk: int) -> HttpResponse:
    station, days = station_for(request.user, pk), period_of(request).days
    return sheet_response(f"roster-{station.code}-{days[0]}.xlsx", *office_grid(station, days))


@allow(*permissions.WRITERS)
def cell(request: SignedInRequest, pk: int, person_pk: int) -> HttpResponse:
    station = station_for(request.user, pk)
    permissions.check_keeper(request.user, station)
    person = _person_of_cell(request.user, station, person_pk)
    if not (day := InView(request.GET).chosen().get("day")):
        raise Http404
    if request.method == "POST" and request.headers.get("Accept") == "application/json":
        return _typed(request, station, person, day)
    in_place, grid = "HX-Request" in request.headers, _grid_of_cell(request, station)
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


def _person_of_cell(user: Person, station: Place, pk: int) -> Person:
    """Anyone whom the station's grid can show, though they are yet to join, or have left the unit."""
    if person := Person.objects.findable_by(user).filter(pk=pk).first():
        return person
    moved = Move.objects.exclude(state=MoveState.CANCELLED).filter(
        Q(place=station) | Q(from_place=station), person=pk
    )
    shown = Exists(station.duties.filter(person=pk)) | Exists(moved)
    return get_object_or_404(Person.objects.filter(shown), pk=pk)


def _grid_of_cell(request: SignedInRequest, station: Place) -> str:
    view = request.GET.copy()
    if view.pop("section", None) and station.parent and reads_section(request.user, station.parent):
        return reverse("roster:section", args=[station.parent_id], query=view)
    return reverse("roster:station", args=[station.pk], query=view)


def _typed(request: SignedInRequest, station: Place, person: Person, day: date) -> JsonResponse:
    """A code typed on the grid. The answer is what the cell now holds, for the next code typed into it."""
    form = CellForm(request.POST, there=[])
    if form.is_valid():
        try:
            duties = set_cell(
                actor=request.user,
                station=station,
                person=person,
                day=day,
                route=Route.PAGE,
                **form.cleaned_data,
            )
        except Refusal as refusal:
            add_refusal(form, refusal)
        else:
            return JsonResponse({"shown": " ".join(str(duty.pk) for duty in duties)})
    reasons = (str(reason) for errors in form.errors.values() for reason in errors)
    return JsonResponse({"refusal": " ".join(reasons)}, status=409)
