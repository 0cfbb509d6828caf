from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.requirements import permissions, services
from competency.requirements.forms import ModeForm, WithdrawalForm
from competency.requirements.models import ModeChange, units_of
from competency.requirements.queries import applied_in
from competency.requirements.registry import with_modes
from core.dates import today
from core.pages.forms import bind
from core.staff.access import SignedInRequest, allow
from core.staff.roles import RECORD_READERS, Role
from core.staff.signing_page import signing_page


@allow(*RECORD_READERS)
def index(request: SignedInRequest) -> HttpResponse:
    context = {
        "title": _("What train duty needs"),
        "applied": applied_in(units_of(request.user)),
        "own_units": request.user.place_ids(Role.SAFETY),
    }
    return render(request, "requirements/index.html", context)


def _signed(request: SignedInRequest, _record: object) -> HttpResponse:
    messages.success(request, _("Signed."))
    return redirect("requirements:index")


@allow(Role.SAFETY)
def change(request: SignedInRequest, pk: int, kind: str) -> HttpResponse:
    unit = get_object_or_404(units_of(request.user), pk=pk)
    if kind not in with_modes():
        raise Http404
    permissions.check_set_mode(request.user, unit)
    [applied] = (each for each in applied_in([unit]) if each.requirement.code == kind)
    return signing_page(
        request,
        bind(ModeForm, request, initial={"mode": applied.mode, "from_day": today()}),
        lambda entered: services.draft_mode(actor=request.user, unit=unit, kind=kind, **entered),
        lambda signer, entered: _signed(
            request, services.set_mode(signer=signer, unit=unit, kind=kind, **entered)
        ),
        title=_("Change the mode"),
        caption=f"{applied.requirement.label} · {unit}",
        intro=_("Before you sign, you will see whom the change would stop."),
        back=reverse("requirements:index"),
    )


@allow(Role.SAFETY)
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    change = get_object_or_404(ModeChange.objects.visible_to(request.user), pk=pk)
    permissions.check_withdraw(request.user, change)
    return signing_page(
        request,
        bind(WithdrawalForm, request),
        lambda entered: services.draft_withdrawal(actor=request.user, change=change, **entered),
        lambda signer, entered: _signed(
            request, services.withdraw_mode(signer=signer, change=change, **entered)
        ),
        title=_("Withdraw a change of mode"),
        caption=f"{with_modes()[change.kind].label} · {change.unit}",
        back=reverse("requirements:index"),
    )
