from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from competency.roster.models import ROSTER_READERS, Route
from competency.roster.station_setup import new_hours, services
from competency.roster.station_setup.forms import ByCadreForm, NewShiftForm, RosteredShiftForm, ShiftForm
from competency.roster.stations import permissions
from competency.roster.stations.queries import posts_of, working_shifts
from competency.roster.stations.views import station_for
from core.audit import ledger
from core.pages.addresses import way_back
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from core.staff.authority import refusal_of
from core.staff.models import Place
from core.staff.posts import Cadre
from core.staff.services.strength import STATION_KEEPERS, set_strengths, strength_of, to_set_up


@allow(*ROSTER_READERS)
def show(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_for(request.user, pk)
    posts = posts_of(station)
    context = {
        "title": _("Shifts and posts"),
        "caption": station,
        "station": station,
        "shifts": [(shift, posts.get(code, {}).items()) for code, shift in working_shifts(station).items()],
        "strength": [(Cadre(cadre), minimum) for cadre, minimum in strength_of(station).items()],
        "steps": way_back(request, ""),
        "may_set_up": not refusal_of(to_set_up, request.user, station),
    }
    return render(request, "roster/setup.html", context)


def _station_to_set_up(request: SignedInRequest, pk: int) -> Place:
    station = station_for(request.user, pk)
    to_set_up(request.user, station)
    return station


def _overview(request: SignedInRequest, station: Place) -> str:
    """It hands on `next`, so that the overview still leads back to the steps of setting up."""
    steps = way_back(request, "")
    return reverse("roster:setup", args=[station.pk], query={"next": steps} if steps else None)


def _done(request: SignedInRequest, station: Place, message: str) -> HttpResponse:
    messages.success(request, message)
    return redirect(_overview(request, station))


def _frame(request: SignedInRequest, station: Place) -> dict[str, Any]:
    back = _overview(request, station)
    return {"caption": station, "station": station, "button": _("Save"), "back": back}


@allow(*STATION_KEEPERS)
def add_shift(request: SignedInRequest, pk: int) -> HttpResponse:
    station = _station_to_set_up(request, pk)
    form = bind(NewShiftForm, request)

    def save(entered: dict[str, Any]) -> HttpResponse:
        terms = {name: entered[name] for name in ("code", "name", "starts", "ends")}
        services.add_shift(actor=request.user, station=station, posts=form.numbers, **terms)
        return _done(request, station, _("The shift is added."))

    title = _("Add a shift")
    return form_page(
        request, form, save, title=title, template="roster/shift.html", **_frame(request, station)
    )


@allow(*STATION_KEEPERS)
def change_shift(request: SignedInRequest, pk: int, code: str) -> HttpResponse:
    station = _station_to_set_up(request, pk)
    shift = working_shifts(station).get(code)
    if shift is None:
        raise Http404
    initial: dict[str, Any] = {"name": shift.name, "starts": shift.starts, "ends": shift.ends}
    initial |= {cadre.value: number for cadre, number in posts_of(station).get(code, {}).items()}
    may_move = not refusal_of(permissions.check_keeper, request.user, station)
    rostered = may_move and new_hours.coming_duties(station, code).exists()
    form = bind(RosteredShiftForm if rostered else ShiftForm, request, initial=initial)

    @ledger.writing()
    def save(entered: dict[str, Any]) -> HttpResponse:
        terms = {name: entered[name] for name in ("name", "starts", "ends")}
        services.set_shift(actor=request.user, station=station, code=code, posts=form.numbers, **terms)
        if not entered.get("move_duties"):
            return _done(request, station, _("The shift is saved. Duties already rostered keep their times."))
        moved = new_hours.move_duties(actor=request.user, station=station, code=code, route=Route.PAGE)
        for each in moved.left_out:
            facts = {"person": each.person, "days": ", ".join(each.runs), "why": each.message}
            messages.warning(request, _("%(person)s keeps the old times on %(days)s. %(why)s") % facts)
        message = _("The shift is saved. Duties moved to its times: %(count)s.") % {"count": moved.moved}
        return _done(request, station, message)

    title = _("Shift %(code)s") % {"code": code}
    return form_page(
        request,
        form,
        save,
        title=title,
        template="roster/shift.html",
        editing=True,
        code=code,
        **_frame(request, station),
    )


@allow(*STATION_KEEPERS)
@require_POST
def withdraw_shift(request: SignedInRequest, pk: int, code: str) -> HttpResponse:
    station = station_for(request.user, pk)
    services.withdraw_shift(actor=request.user, station=station, code=code)
    return _done(request, station, _("The shift is withdrawn. Duties already rostered keep their times."))


@allow(*STATION_KEEPERS)
def strength(request: SignedInRequest, pk: int) -> HttpResponse:
    station = _station_to_set_up(request, pk)
    form = bind(ByCadreForm, request, initial=strength_of(station))

    def save(_entered: dict[str, Any]) -> HttpResponse:
        set_strengths(actor=request.user, station=station, minimums=form.numbers)
        return _done(request, station, _("The minimum strength is saved."))

    title = _("Minimum strength")
    return form_page(
        request,
        form,
        save,
        title=title,
        template="roster/strength.html",
        editing=True,
        **_frame(request, station),
    )
