"""Entering an absence: the form, then its review with the relievers."""

from collections.abc import Callable, Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.roster.absences import permissions, services
from competency.roster.absences.forms import AbsenceForm
from competency.roster.absences.review import Review, review_of
from competency.roster.models import Absence, Route
from competency.roster.relief.forms import ProposalForm
from competency.roster.relief.openings import Choice
from competency.roster.stations.permissions import WRITERS
from core.dates import show_day
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from core.staff.authority import refusal_of
from core.staff.models import Person


def _check(user: Person, entered: dict[str, Any]) -> None:
    permissions.check_enter(user, entered["person"])
    permissions.check_days(entered["person"], entered["first_day"], entered["last_day"], entered["kind"])


def _address(name: str, entered: dict[str, Any], **more: str) -> str:
    days = {day: show_day(entered[day]) for day in ("first_day", "last_day")}
    return reverse(
        name, query={"person": entered["person"].employee_id, "kind": entered["kind"], **days, **more}
    )


@allow(*WRITERS)
def enter(request: SignedInRequest) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        _check(request.user, entered)
        return redirect(_address("roster:review_absence", entered, confirm="on"))

    initial = {name: request.GET[name][:160] for name in AbsenceForm.base_fields if name in request.GET}
    person = Person.objects.visible_to(request.user).filter(employee_id=initial.get("person", "")).first()
    return form_page(
        request,
        bind(
            AbsenceForm,
            request,
            user=request.user,
            initial=initial | ({"person": str(person)} if person else {}),
        ),
        act,
        title=_("Enter leave"),
        button=_("Find relievers"),
        back=person.get_absolute_url() if person else reverse("roster:index"),
    )


@allow(*WRITERS)
def review(request: SignedInRequest) -> HttpResponse:
    asked = AbsenceForm(request.GET, user=request.user)
    if not asked.is_valid():
        return redirect(reverse("roster:enter_absence", query=request.GET))
    entered = asked.cleaned_data
    back = _address("roster:enter_absence", entered)
    if refusal := refusal_of(_check, request.user, entered):
        messages.error(request, str(refusal))
        return redirect(back)
    draft = Absence(**entered)
    return review_page(
        request,
        draft,
        review_of(request.user, **entered),
        lambda relievers: services.enter_absence(
            actor=request.user, relievers=relievers, route=Route.PAGE, **entered
        ),
        back=back,
    )


def review_page(
    request: SignedInRequest,
    draft: Absence,
    found: Review,
    save: Callable[[Sequence[Choice]], Absence],
    *,
    back: str,
) -> HttpResponse:
    def act(_entered: dict[str, Any]) -> HttpResponse:
        absence = save(form.choices)
        if unmanned := len(found.effect.openings) + len(found.effect.elsewhere) - len(form.choices):
            messages.warning(request, _("Saved. Shifts left unmanned: %(count)s.") % {"count": unmanned})
        else:
            messages.success(request, _("Saved. This leaves no shift unmanned."))
        return redirect(absence)

    form = bind(ProposalForm, request, proposal=found.proposal)
    return form_page(
        request,
        form,
        act,
        title=f"{draft.get_kind_display()} {draft.dates}",
        button=_("Save with these relievers") if found.proposal.choices else _("Save"),
        template="roster/absences/enter.html",
        caption=draft.person,
        back=back,
        review=found,
    )
