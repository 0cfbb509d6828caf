"""An absence's own page, and what is done from it."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from competency.roster.absences import permissions, services, shifts
from competency.roster.absences.forms import BringBackForm, LastDayForm
from competency.roster.absences.queries import return_from
from competency.roster.absences.review import review_of
from competency.roster.absences.views.entry import review_page
from competency.roster.cautions.long_absence import special_medicals
from competency.roster.displacement.plan import BroughtBack
from competency.roster.displacement.views import offer_page, report
from competency.roster.models import Absence, Route
from competency.roster.relief.forms import ProposalForm
from competency.roster.relief.openings import Opening
from competency.roster.relief.proposal import propose
from competency.roster.relief.services import give_all
from competency.roster.stations.permissions import WRITERS, keeps
from core.dates import DAY, show_day
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person


def _absence(request: SignedInRequest, pk: int) -> Absence:
    return get_object_or_404(Absence.objects.visible_to(request.user).select_related("person__place"), pk=pk)


def _to_relieve(user: Person, found: list[shifts.Shift]) -> list[Opening]:
    return [each.opening for each in found if each.opening and keeps(user, each.opening.station)]


@allow_signed_in
def show(request: SignedInRequest, pk: int) -> HttpResponse:
    user, absence = request.user, _absence(request, pk)
    found = shifts.shifts_during(absence)
    returns = special_medicals([absence.person_id], absence.last_day + DAY).get(absence.person_id, [])
    context = {
        "title": f"{absence.get_kind_display()} {absence.dates}",
        "caption": absence.person,
        "absence": absence,
        "shifts": found,
        "orders": shifts.relief_orders(found, user),
        "to_relieve": _to_relieve(user, found),
        "off_roster": shifts.days_off_roster(absence),
        "special_medical": next((each for each in returns if each.back_on > absence.last_day), None),
        "may_change": not refusal_of(permissions.check_change, user, absence),
        "may_cancel": not refusal_of(permissions.check_cancel, user, absence),
        "may_bring_back": user.holds(*WRITERS) and shifts.freed_days(absence),
    }
    return render(request, "roster/absences/absence.html", context)


@allow(*WRITERS)
def last_day(request: SignedInRequest, pk: int) -> HttpResponse:
    """Asks for the day, then reviews it: as an extension, or as an early return."""

    def act(entered: dict[str, Any]) -> HttpResponse:
        _check_last_day(absence, entered["last_day"])
        return redirect(f"{request.path}?last_day={show_day(entered['last_day'])}&confirm=on")

    permissions.check_change(request.user, absence := _absence(request, pk))
    if (asked := LastDayForm(request.GET)).is_valid():
        day = asked.cleaned_data["last_day"]
        if refusal := refusal_of(_check_last_day, absence, day):
            messages.error(request, str(refusal))
            return redirect(absence)
        return (_extend if day > absence.last_day else _shorten)(request, absence, day)
    return form_page(
        request,
        bind(LastDayForm, request, initial={"last_day": absence.last_day}),
        act,
        title=_("Shorten or extend"),
        button=_("Continue"),
        caption=f"{absence.person} · {absence.dates}",
        back=absence.get_absolute_url(),
    )


def _check_last_day(absence: Absence, day: date) -> None:
    (permissions.check_extend if day > absence.last_day else permissions.check_shorten)(absence, day)


def _extend(request: SignedInRequest, absence: Absence, day: date) -> HttpResponse:
    terms = {"person": absence.person, "kind": absence.kind, "last_day": day}
    return review_page(
        request,
        Absence(first_day=absence.first_day, **terms),
        review_of(request.user, absence.person, absence.last_day + DAY, day, absence.kind),
        lambda relievers: services.extend_absence(
            actor=request.user, absence=absence, last_day=day, relievers=relievers, route=Route.PAGE
        ),
        back=request.path,
    )


def _shorten(request: SignedInRequest, absence: Absence, day: date) -> HttpResponse:
    title = _("End it on %(day)s") % {"day": show_day(day)}
    return _end_page(request, absence, day + DAY, partial(services.shorten_absence, last_day=day), title)


@allow(*WRITERS)
def cancel(request: SignedInRequest, pk: int) -> HttpResponse:
    permissions.check_cancel(request.user, absence := _absence(request, pk))
    return _end_page(request, absence, absence.first_day, services.cancel_absence, _("Cancel the absence"))


def _end_page(
    request: SignedInRequest, absence: Absence, since: date, end: Callable[..., BroughtBack], title: str
) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        report(request, end(actor=request.user, absence=absence, route=Route.PAGE, **entered))
        return redirect(absence)

    plan = return_from(request.user, absence, since)
    return form_page(
        request,
        bind(BringBackForm if plan.back else forms.Form, request),
        # Nothing comes back that the page did not offer.
        lambda entered: act({"bring_back": False} | entered),
        title=title,
        button=title,
        template="roster/absences/end.html",
        caption=f"{absence.person} · {absence.dates}",
        back=absence.get_absolute_url(),
        plan=plan,
    )


@allow(*WRITERS)
def bring_back(request: SignedInRequest, pk: int) -> HttpResponse:
    absence = _absence(request, pk)
    days, back = shifts.freed_days(absence), absence.get_absolute_url()
    return offer_page(request, absence.cause, days, caption=absence.person, back=back)


@allow(*WRITERS)
def relieve(request: SignedInRequest, pk: int) -> HttpResponse:
    def act(_entered: dict[str, Any]) -> HttpResponse:
        give_all(actor=request.user, choices=form.choices, route=Route.PAGE)
        return redirect(absence)

    absence = _absence(request, pk)
    if not (openings := _to_relieve(request.user, shifts.shifts_during(absence))):
        messages.info(request, _("This leaves no shift unmanned."))
        return redirect(absence)
    form = bind(ProposalForm, request, proposal=propose(request.user, openings))
    return form_page(
        request,
        form,
        act,
        title=_("Find relievers"),
        button=_("Save with these relievers"),
        template="roster/absences/enter.html",
        caption=f"{absence.person} · {absence.dates}",
        back=absence.get_absolute_url(),
    )
