from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from competency.certificates import practicals
from competency.certificates.forms import ReasonForm
from competency.certificates.models import Certificate
from competency.certificates.rules.limits import extension_limit
from competency.certificates.services.extending import check_extendable
from competency.extensions import inbox, permissions, services
from competency.extensions.forms import CaseFilters, DecisionForm, FindingForm, OpenForm
from competency.extensions.models import Case
from competency.extensions.progress import marks_of
from competency.extensions.rules import OPEN_STATES, Action, State
from competency.extensions.statements import Move, draft_step
from competency.refreshers.bookings.queries import live_bookings
from competency.requirements.clearance import clearances
from core.dates import today
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.roles import Role
from core.staff.signing import Signer
from core.staff.signing_page import signing_page
from quizzes.attempts.results import evidence


@allow_signed_in
def index(request: SignedInRequest, tab: str) -> HttpResponse:
    user = request.user
    signs = user.holds(*inbox.SIGNERS)
    if tab == "waiting" and not signs:
        return redirect("extensions:open_cases")
    states = [state for state in State if (state in OPEN_STATES) != (tab == "ended")]
    filters = CaseFilters(request.GET, user=user, states=states)
    cases = filters.narrow(Case.objects.visible_to(user))
    rows = cases.ended().order_by("-closed_at", "-id") if tab == "ended" else cases.open().most_urgent_first()
    page = page_of(request, inbox.waiting_for(user, cases) if tab == "waiting" else rows.for_listing())
    context = {"title": _("Extensions"), "tab": tab, "signs": signs, "filters": filters, "page": page}
    return render(request, "extensions/index.html", context | {"opens": user.holds(Role.TI)})


@allow(Role.TI)
def open_case(request: SignedInRequest, pk: int) -> HttpResponse:
    certificate = get_object_or_404(Certificate.objects.visible_to(request.user), pk=pk)
    if request.method != "POST":
        if present := certificate.cases.open().first():
            messages.info(request, _("A case is already open for this certificate."))
            return redirect(present)
        permissions.check_open(request.user, certificate)
    return form_page(
        request,
        bind(OpenForm, request, initial={"circumstances": request.GET.get("circumstances", "")}),
        lambda entered: redirect(services.open_case(actor=request.user, certificate=certificate, **entered)),
        title=_("Open an extension case"),
        caption=certificate.person,
        button=_("Open the case"),
        back=certificate.person.get_absolute_url(),
        template="extensions/open.html",
        certificate=certificate,
        booking=live_bookings([certificate.person_id]).get(certificate.person_id),
        earlier=Case.objects.filter(person=certificate.person).for_listing(),
    )


@allow_signed_in
def case_page(request: SignedInRequest, pk: int) -> HttpResponse:
    case, user = _visible(request, pk), request.user
    context = _whole_case(case, user)
    form = _form_for(request, case)
    if form is None:
        return render(request, context["template"], context)

    def perform(signer: Signer, entered: dict[str, Any]) -> HttpResponse:
        services.sign_step(signer=signer, case=case, move=Move(**entered))
        messages.success(request, _("Your signature is recorded."))
        return redirect(case)

    return signing_page(
        request,
        form,
        lambda entered: draft_step(actor=user, case=case, move=Move(**entered)),
        perform,
        **context,
    )


@allow(Role.TI)
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    case = _visible(request, pk)
    if request.method != "POST":
        permissions.check_take(request.user, case, Action.WITHDRAW)
    return form_page(
        request,
        bind(ReasonForm, request),
        lambda entered: redirect(services.withdraw(actor=request.user, case=case, **entered)),
        title=_("Withdraw the case"),
        caption=case.person,
        intro=_("The case ends with no extension, and stays on record. A new one can be opened."),
        button=_("Withdraw the case"),
        back=case.get_absolute_url(),
    )


def _visible(request: SignedInRequest, pk: int) -> Case:
    return get_object_or_404(Case.objects.visible_to(request.user).for_listing(), pk=pk)


def _form_for(request: SignedInRequest, case: Case) -> forms.BaseForm | None:
    """A form that was sent comes back even if the turn has passed, so that nothing typed is lost."""
    user = request.user
    if request.method == "POST":
        examines = "examined_on" in request.POST
    else:
        examines = case.state == State.EXAMINING
        if refusal_of(permissions.check_take, user, case, Action.ENDORSE if examines else Action.GRANT):
            return None
    return (
        bind(FindingForm, request, case=case, user=user)
        if examines
        else bind(DecisionForm, request, case=case)
    )


def _whole_case(case: Case, user: Person) -> dict[str, Any]:
    earlier = list(Case.objects.filter(person=case.person, pk__lt=case.pk).for_listing())
    hold = refusal_of(check_extendable, case.certificate) if case.is_open else None
    turns = inbox.turns_of(case)
    yours = [turn.role for turn in turns if turn.is_now and user in turn.officers]
    return {
        "template": "extensions/case.html",
        "title": case.person,
        "case": case,
        "turns": turns,
        "marks": marks_of(case, on_hold=bool(hold), yours=yours),
        "clearance": clearances([case.person], user).get(case.person_id) if case.is_open else None,
        "days_left": (case.certificate.extended_last_day - today()).days,
        "limit": extension_limit(case.certificate.last_day),
        "hold": hold,
        "booking": live_bookings([case.person_id]).get(case.person_id) if case.is_open else None,
        "exams": evidence.exams_of(case.person),
        "assessments": practicals.keeper().recent([case.person])[case.person_id] if case.is_open else [],
        "relied": practicals.behind(step.signature for step in case.endorsements),
        "earlier": earlier,
        "failed_before": [
            each
            for each in earlier
            if each.state == State.FAILED and each.certificate in case.certificate.lineage
        ],
        "may_withdraw": not refusal_of(permissions.check_take, user, case, Action.WITHDRAW),
        "may_reopen": not (case.is_open or refusal_of(permissions.check_open, user, case.certificate)),
        "signs": user.holds(*inbox.SIGNERS),
    }
