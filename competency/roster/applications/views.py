from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from competency.roster.absences.review import review_of
from competency.roster.applications import asking, queries, services
from competency.roster.applications.effect import effect_of_exchange
from competency.roster.applications.forms import ExchangeForm, LeaveForm, OwnDuty, RefusalForm
from competency.roster.applications.permissions import check_ask, check_step
from competency.roster.applications.rules import Overtaken, Step
from competency.roster.models import Application, Route
from competency.roster.relief.forms import ProposalForm
from competency.roster.stations.permissions import WRITERS, keeps
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of


@allow_signed_in
def ask_leave(request: SignedInRequest) -> HttpResponse:
    check_ask(request.user)
    return form_page(
        request,
        bind(LeaveForm, request),
        lambda entered: redirect(asking.ask_leave(actor=request.user, **entered)),
        title=_("Ask for leave"),
        button=_("Send the application"),
        back=reverse("roster:mine"),
    )


@allow_signed_in
def ask_exchange(request: SignedInRequest) -> HttpResponse:
    check_ask(request.user)
    title, own, chosen = _("Ask for an exchange"), queries.own_to_exchange(request.user), OwnDuty(request.GET)
    if not (duty := own.filter(pk=chosen.cleaned_data["duty"]).first() if chosen.is_valid() else None):
        if "duty" in request.GET:
            messages.warning(request, _("That duty has changed since. Choose again."))
        context = {"title": title, "page": page_of(request, own)}
        return render(request, "roster/applications/own_duties.html", context)
    offered = queries.offered_for(duty, duty.day)
    return form_page(
        request,
        bind(ExchangeForm, request, offered=offered),
        lambda entered: redirect(asking.ask_exchange(actor=request.user, duty=duty, **entered)),
        title=title,
        button=_("Ask"),
        template="roster/applications/exchange.html",
        back=request.path,
        duty=duty,
        offered=offered,
    )


@allow_signed_in
def show(request: SignedInRequest, pk: int) -> HttpResponse:
    """Posting to it grants."""
    user, application = request.user, _application_for(request, pk)
    may = {step.value: not refusal_of(check_step, user, application, step) for step in Step}
    form, review = _review(request, application) if may[Step.GRANT] else (bind(forms.Form, request), {})

    def grant(_entered: dict[str, Any]) -> HttpResponse:
        relievers = form.choices if isinstance(form, ProposalForm) else None
        services.grant(actor=user, application=application, relievers=relievers, route=Route.PAGE)
        return redirect(application)

    is_party = user in application.parties
    return form_page(
        request,
        form,
        grant,
        title=application.title,
        caption=application.person,
        button=_("Grant"),
        template="roster/applications/show.html",
        back=reverse("roster:mine") if is_party else "/",
        application=application,
        overtaken=application.overtaken and Overtaken(application.overtaken).label,
        may=may,
        reads_roster=keeps(user, application.station),
        **review,
    )


def _review(request: SignedInRequest, application: Application) -> tuple[forms.Form, dict[str, Any]]:
    user, person = request.user, application.person
    if application.duty and application.other:
        sides = effect_of_exchange(user, application.duty, application.other)
        return bind(forms.Form, request), {"sides": sides, "barred": any(side.bar for side in sides)}
    review = review_of(user, person, application.first_day, application.last_day, application.kind)
    return bind(ProposalForm, request, proposal=review.proposal), {"review": review}


@allow(*WRITERS)
def refuse(request: SignedInRequest, pk: int) -> HttpResponse:
    application = _application_for(request, pk)
    check_step(request.user, application, Step.REFUSE)
    return form_page(
        request,
        bind(RefusalForm, request),
        lambda entered: redirect(services.refuse(actor=request.user, application=application, **entered)),
        title=_("Refuse the application"),
        caption=application.person,
        intro=str(application),
        button=_("Refuse"),
        back=application.get_absolute_url(),
    )


@allow_signed_in
@require_POST
def agree(request: SignedInRequest, pk: int) -> HttpResponse:
    return _take(request, pk, services.agree)


@allow_signed_in
@require_POST
def decline(request: SignedInRequest, pk: int) -> HttpResponse:
    return _take(request, pk, services.decline)


@allow_signed_in
@require_POST
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    return _take(request, pk, services.withdraw)


def _take(request: SignedInRequest, pk: int, service: Callable[..., Application]) -> HttpResponse:
    return redirect(service(actor=request.user, application=_application_for(request, pk)))


def _application_for(request: SignedInRequest, pk: int) -> Application:
    return get_object_or_404(queries.in_full().visible_to(request.user), pk=pk)
