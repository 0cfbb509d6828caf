from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from competency.certificates import permissions
from competency.certificates.forms import ReasonForm
from competency.certificates.models import Suspension
from competency.certificates.services import suspending
from core.pages.forms import bind
from core.staff.access import SignedInRequest, allow
from core.staff.roles import Role
from core.staff.signing_page import signing_page
from core.staff.views.people import person_frame, visible_person


def _signed(request: SignedInRequest, suspension: Suspension) -> HttpResponse:
    messages.success(request, _("Signed."))
    return redirect(suspension.person)


@allow(Role.PRINCIPAL, Role.TI, Role.SAFETY)
def suspend(request: SignedInRequest, pk: int) -> HttpResponse:
    person = visible_person(request, pk)
    permissions.check_suspend(request.user, person)
    return signing_page(
        request,
        bind(ReasonForm, request, initial={"reason": request.GET.get("reason", "")}),
        lambda entered: suspending.draft_suspension(actor=request.user, person=person, **entered),
        lambda signer, entered: _signed(request, suspending.suspend(signer=signer, person=person, **entered)),
        title=_("Take off train duty"),
        intro=_("All their duties from now on are stopped at once, until they are restored to duty."),
        **person_frame(person),
    )


@allow(Role.PRINCIPAL, Role.TI, Role.SAFETY)
def reinstate(request: SignedInRequest, pk: int) -> HttpResponse:
    suspension = get_object_or_404(Suspension.objects.visible_to(request.user), pk=pk)
    permissions.check_reinstate(request.user, suspension)
    return signing_page(
        request,
        bind(ReasonForm, request),
        lambda entered: suspending.draft_reinstatement(actor=request.user, suspension=suspension, **entered),
        lambda signer, entered: _signed(
            request, suspending.reinstate(signer=signer, suspension=suspension, **entered).suspension
        ),
        title=_("Restore to duty"),
        **person_frame(suspension.person),
    )
