from datetime import date
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from competency.roster import permissions, queries
from competency.roster.cells import Cells
from competency.roster.covered import as_told_to, cover_at
from competency.roster.forms.duties import InView, shift_label
from competency.roster.grid import grid_of
from competency.roster.importing.exporting import office_grid
from competency.roster.models import READERS, RefusedDuty, SweepRun
from competency.roster.posts import needs_of
from competency.roster.printing import print_size
from competency.roster.weeks import month_of, week_of
from core.dates import DAY, today
from core.pages.lists import Filters, page_of
from core.sheets import sheet_response
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person, Place


def station_for(user: Person, pk: int) -> Place:
    return get_object_or_404(queries.stations_of(user).select_related("parent__parent"), pk=pk)


def _days_in(view: dict[str, Any]) -> list[date]:
    day = view.get("day", today())
    return month_of(day) if view.get("month") else week_of(day)


@allow_signed_in
def index(request: SignedInRequest) -> HttpResponse:
    if not request.user.holds(*READERS):
        return redirect("roster:mine")
    stations = queries.stations_of(request.user)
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


@allow(*READERS)
def grid(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_for(request.user, pk)
    view, needs = InView(request.GET).chosen(), needs_of(station)
    days, month = _days_in(view), bool(view.get("month"))
    found = grid_of(station, days, request.user, needs)
    blocked_count, blocked = queries.blocked_at(station, 3)
    may_write = not refusal_of(permissions.to_roster, request.user, station)
    cells = Cells(found, month=month, may_write=may_write)
    context = {
        "title": str(station),
        "station": station,
        "month": month,
        "days": days,
        "around": {"before": days[0] - DAY, "after": days[-1] + DAY, "today": today()},
        "now": found.now,
        "rows": [(row, cells.of(row)) for row in found.rows],
        "warned": [row for row in found.rows if row.warnings],
        "empty_rows": [(row, cells.of_empty(row)) for row in found.empty_rows],
        "has_posts": bool(needs.posts),
        "print_size": print_size(found),
        "shifts": [shift_label(shift) for shift in needs.shifts.values()],
        "blocked_count": blocked_count,
        "blocked": blocked,
        "may_write": may_write,
    }
    return render(request, "roster/grid.html", context)


@allow(*READERS)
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


@allow(*READERS)
def export(request: SignedInRequest, pk: int) -> HttpResponse:
    station, days = station_for(request.user, pk), _days_in(InView(request.GET).chosen())
    return sheet_response(f"roster-{station.code}-{days[0]}.xlsx", *office_grid(station, days))


@allow(*READERS)
@never_cache
def covered(request: SignedInRequest, pk: int) -> HttpResponse:
    station, now = station_for(request.user, pk), timezone.now()
    people = as_told_to(request.user, station, cover_at(station, now))
    context = {
        "title": _("Who is covered"),
        "caption": station,
        "station": station,
        "now": now,
        "covered": [each for each in people if not each.cover.lacking],
        "barred": [each for each in people if each.cover.lacking],
    }
    return render(request, "roster/covered.html", context)
