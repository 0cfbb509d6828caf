from typing import Any

from django.contrib import messages
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.forms import ReasonForm
from competency.oversight.models import Action
from competency.oversight.models.action import Progress
from competency.oversight.plans import permissions, queries, services
from competency.oversight.plans.forms import ActionFilters, ChangeForm, CloseForm, NewActionForm
from competency.oversight.plans.lines import lines_of
from competency.oversight.plans.rules import DAYS_FOR
from competency.oversight.rules import Remedy
from core.dates import DAY, today
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.signing import Signer
from core.staff.signing_page import signing_page


def _person(user: Person, pk: int) -> Person:
    read = Q(pk__in=Person.objects.visible_to(user).values("pk"))
    followed = Q(pk__in=Action.objects.visible_to(user).values("person"))
    return get_object_or_404(
        Person.objects.filter(read | followed).select_related("place__parent__parent"), pk=pk
    )


def _done(request: SignedInRequest, person: Person, message: str) -> HttpResponse:
    messages.success(request, message)
    return redirect("oversight:plan", person.pk)


def _frame(person: Person) -> dict[str, Any]:
    return {"caption": str(person), "back": reverse("oversight:plan", args=[person.pk])}


@allow_signed_in
def index(request: SignedInRequest) -> HttpResponse:
    user, filters = request.user, ActionFilters(request.GET, user=request.user)
    chosen, every = filters.chosen(), queries.listed_for(user)
    shown = {"mine": queries.to_do_for(user), "overdue": every.overdue(), "all": every.order_by("-pk")}
    rows = shown.get(chosen.get("show", ""), every.open())
    if "q" in chosen:
        rows = rows.filter(person__in=Person.objects.search(chosen["q"]))
    if "remedy" in chosen:
        rows = rows.filter(remedy=chosen["remedy"])
    if "place" in chosen:
        rows = rows.filter(person__place__within=[chosen["place"].pk])
    context = {"title": _("Development plans"), "filters": filters, "page": page_of(request, rows)}
    return render(request, "oversight/plans/index.html", context)


@allow_signed_in
def plan(request: SignedInRequest, pk: int) -> HttpResponse:
    user, person = request.user, _person(request.user, pk)
    related = ("observation__item", "exam__quiz", "booking__course", "closure__assessment__voiding")
    actions = list(
        queries.listed_for(user).filter(person=person).select_related(*related).defer("exam__paper")
    )
    kept = permissions.keepable(user, actions)
    lines = lines_of(user, person, [each for each in actions if each.is_open], kept)
    is_ready = any(line.is_kept and line.evidence.is_enough for line in lines)
    waiting = next((line for line in lines if line.step and not line.evidence.is_enough), None)
    context = {
        "title": _("Development plan"),
        "person": person,
        "reads_record": Person.objects.visible_to(user).filter(pk=pk).exists(),
        "lines": lines,
        # The one filled button is this line's step, or else the closing.
        "first": waiting,
        "is_ready": is_ready,
        "closes": any(line.is_kept for line in lines),
        "adds": not refusal_of(permissions.check_add, user, person),
        "past": [(each, each in kept) for each in reversed(actions) if not each.is_open],
    }
    return render(request, "oversight/plans/plan.html", context)


@allow(*permissions.PLANNERS)
def add(request: SignedInRequest, pk: int) -> HttpResponse:
    user, person = request.user, _person(request.user, pk)
    permissions.check_add(user, person)

    def act(entered: dict[str, Any]) -> HttpResponse:
        services.add_action(actor=user, person=person, **entered)
        return _done(request, person, _("The action is in the plan."))

    initial = {"remedy": Remedy.PRACTICE, "due_on": today() + DAYS_FOR[Remedy.PRACTICE] * DAY}
    form = bind(NewActionForm, request, person=person, initial=initial)
    return form_page(request, form, act, title=_("Add an action"), button=_("Add"), **_frame(person))


@allow(*permissions.OFFICERS)
def close(request: SignedInRequest, pk: int) -> HttpResponse:
    user, person = request.user, _person(request.user, pk)
    offered = permissions.keepable(user, list(queries.listed_for(user).open().filter(person=person)))
    if not offered:
        messages.info(request, _("This plan has no open action that you can close."))
        return redirect("oversight:plan", pk)

    def perform(signer: Signer, entered: dict[str, Any]) -> HttpResponse:
        services.close(signer=signer, **entered)
        return _done(request, person, _("Signed, and closed as done."))

    return signing_page(
        request,
        bind(CloseForm, request, person=person, offered=offered),
        lambda entered: services.draft_close(actor=user, **entered),
        perform,
        title=_("Close what is done"),
        **_frame(person),
    )


@allow(*permissions.OFFICERS)
def change(request: SignedInRequest, pk: int) -> HttpResponse:
    action = get_object_or_404(queries.listed_for(request.user), pk=pk)
    permissions.check_keep(request.user, action)
    permissions.check_open(action)

    def act(entered: dict[str, Any]) -> HttpResponse:
        owner = entered.get("owner", action.owner)
        services.change_action(actor=request.user, action=action, owner=owner, due_on=entered["due_on"])
        return _done(request, action.person, _("The action is changed."))

    return form_page(
        request,
        bind(ChangeForm, request, action=action),
        act,
        title=action.title,
        button=_("Save"),
        template="oversight/plans/change.html",
        editing=True,
        action=action,
        **_frame(action.person),
    )


@allow(*permissions.OFFICERS)
def void(request: SignedInRequest, pk: int) -> HttpResponse:
    action = get_object_or_404(queries.listed_for(request.user), pk=pk)
    permissions.check_void(request.user, action)

    def perform(signer: Signer, entered: dict[str, Any]) -> HttpResponse:
        services.void(signer=signer, action=action, **entered)
        return _done(request, action.person, _("Signed, and voided."))

    return signing_page(
        request,
        bind(ReasonForm, request),
        lambda entered: services.draft_void(actor=request.user, action=action, **entered),
        perform,
        title=_("Void a mistaken closure") if action.progress == Progress.DONE else _("Void this action"),
        intro=action.title,
        **_frame(action.person),
    )
