"""A rotation and a copied week: each is previewed, then saved."""

from collections import defaultdict
from collections.abc import Callable
from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.roster.duties.batch import Filled, still_empty
from competency.roster.duties.wanted import Assignment
from competency.roster.models import Route
from competency.roster.rotation import week_copy
from competency.roster.rotation.forms import CopyWeekForm, RotationForm
from competency.roster.rotation.services import fill_by_rotation
from competency.roster.rules import WEEK, month_of, sunday_of, week_of
from competency.roster.stations import permissions
from competency.roster.stations.forms import InView, shift_label
from competency.roster.stations.queries import shifts_of
from competency.roster.stations.views import station_for
from core.dates import DAY, today
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from core.staff.models import Person, Place


@allow(*permissions.WRITERS)
def rotation(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_for(request.user, pk)
    first_day = max(month_of(_day_in_view(request))[0], today() + DAY)
    initial = {"first_day": first_day, "last_day": month_of(first_day)[-1]}
    return _previewed(
        request,
        station,
        bind(RotationForm, request, station=station, initial=initial),
        fill_by_rotation,
        title=_("Fill by rotation"),
        shifts=[shift_label(shift) for shift in shifts_of(station).values()],
    )


@allow(*permissions.WRITERS)
def copy_week(request: SignedInRequest, pk: int) -> HttpResponse:
    sunday = sunday_of(_day_in_view(request))
    return _previewed(
        request,
        station_for(request.user, pk),
        bind(CopyWeekForm, request, initial={"source": sunday, "target": sunday + WEEK}),
        week_copy.copy_week,
        title=_("Copy a week"),
        intro=_("Duties and rest days are copied. Leave, training and duties as a reliever are not."),
    )


def _day_in_view(request: SignedInRequest) -> date:
    day: date = InView(request.GET).chosen().get("day", today())
    return day


def _previewed(
    request: SignedInRequest, station: Place, form: forms.Form, service: Callable[..., Filled], **page: Any
) -> HttpResponse:
    permissions.check_keeper(request.user, station)
    page |= {"caption": station, "back": reverse("roster:station", args=[station.pk], query=request.GET)}

    def act(entered: dict[str, Any]) -> HttpResponse:
        saving = request.POST.get("step") == "save"
        filled = service(actor=request.user, station=station, dry_run=not saving, route=Route.PAGE, **entered)
        days = sorted({each.wanted.day for each in filled.outcomes})
        view = {"day": days[0].isoformat()} | ({"month": "1"} if days[-1] > week_of(days[0])[-1] else {})
        grid = reverse("roster:station", args=[station.pk], query=view)
        if saving and not filled.left_out:
            messages.success(request, _("Added to the roster: %(count)s.") % {"count": filled.made})
            return redirect(grid)
        context = page | {"form": form, "filled": filled, "saved": saving, "grid": grid}
        return render(
            request, "roster/filled.html", context | ({} if saving else _preview(station, filled, days))
        )

    if request.POST.get("step") == "edit":
        return render(request, "roster/fill.html", page | {"form": form, "button": _("Preview")})
    return form_page(request, form, act, button=_("Preview"), template="roster/fill.html", **page)


def _preview(station: Place, filled: Filled, days: list[date]) -> dict[str, Any]:
    cells: dict[Person, dict[date, list[Assignment]]] = defaultdict(lambda: defaultdict(list))
    for outcome in filled.outcomes:
        cells[outcome.wanted.person][outcome.wanted.day].append(outcome)
    people = sorted(cells, key=lambda person: (person.post, person.name))
    empty = still_empty(station, filled)
    return {
        "days": days,
        "rows": [(person, [cells[person][day] for day in days]) for person in people],
        "empty_count": sum(post.short for post in empty),
        "empty": [[post for post in empty if post.day == day] for day in days],
    }
