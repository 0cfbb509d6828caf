from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from competency.roster.models import Duty, Handover, Route, SignOn
from competency.roster.sign_on import permissions, queries, services
from competency.roster.sign_on.arrival import arrival_for
from competency.roster.sign_on.forms import ForgottenHandover
from competency.roster.stations.permissions import WRITERS
from core.dates import day_of, show_moment, today
from core.errors import Forbidden, Refusal
from core.pages.double_tap import repeatable
from core.pages.fields import moment_in
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of


def _back(request: SignedInRequest, duty: Duty) -> str:
    """To the duty if the tap was on its own page, or else home."""
    return duty.get_absolute_url() if request.POST.get("shown") == str(duty.pk) else "/"


@repeatable
@allow_signed_in
@require_POST
def sign_on(request: SignedInRequest, pk: int) -> HttpResponse:
    duty = get_object_or_404(Duty.objects.visible_to(request.user), pk=pk)
    try:
        record = services.sign_on(actor=request.user, duty=duty, route=Route.PAGE)
    except Forbidden:
        raise
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(duty)
    message = _("%(person)s signed on at %(moment)s.")
    messages.success(request, message % {"person": record.person, "moment": show_moment(record.at)})
    if passed_over := arrival_for(duty, request.user).why:
        messages.warning(request, passed_over)
    return redirect(_back(request, duty))


def _confirm(request: SignedInRequest, handover: Handover) -> None:
    facts = {"person": handover.sign_on.person, "moment": show_moment(handover.at)}
    messages.success(request, _("%(person)s handed over at %(moment)s.") % facts)


@allow_signed_in
@require_POST
def hand_over(request: SignedInRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(SignOn.objects.within_reach_of(request.user), stands_for=pk)
    # Only an officer can undo a handover, and its button stands where "Sign on" stood.
    if "sure" not in request.POST and queries.cuts_short(record):
        permissions.check_hand_over(request.user, record)
        context = {"title": _("Hand over early?"), "caption": record.person, "duty": record.duty}
        return render(request, "roster/hand_over_early.html", context | {"back": _back(request, record.duty)})
    if "sure" not in request.POST and queries.seems_forgotten(record):
        permissions.check_hand_over(request.user, record)
        return _ask_when(request, record)
    _confirm(request, services.hand_over(actor=request.user, sign_on=record))
    return redirect(_back(request, record.duty))


def _ask_when(request: SignedInRequest, record: SignOn) -> HttpResponse:
    may_say = not refusal_of(permissions.check_enter_afterwards, request.user, record)
    context = {
        "title": _("When was this duty handed over?"),
        "caption": record.person,
        "duty": record.duty,
        "form": ForgottenHandover(initial={"day": day_of(record.duty.ends_at)}) if may_say else None,
        "back": _back(request, record.duty),
    }
    return render(request, "roster/hand_over_late.html", context)


@allow(*WRITERS)
def forgotten_handover(request: SignedInRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(SignOn.objects.visible_to(request.user), stands_for=pk)
    permissions.check_enter_afterwards(request.user, record)

    form = bind(ForgottenHandover, request, initial={"day": min(day_of(record.duty.ends_at), today())})

    def enter(_entered: object) -> HttpResponse:
        moment = moment_in(form, "day", "at")
        _confirm(request, services.hand_over(actor=request.user, sign_on=record, at=moment))
        return redirect(record.duty)

    intro = _("Signed on at %(moment)s. The record will show that you entered the handover afterwards.")
    return form_page(
        request,
        form,
        enter,
        title=_("Enter a forgotten handover"),
        caption=record.person,
        intro=f"{record.duty} · " + intro % {"moment": show_moment(record.at)},
        button=_("Save"),
        back=record.duty.get_absolute_url(),
    )
