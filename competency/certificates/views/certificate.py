"""One certificate: its page, its scan, correcting it, and taking it away."""

from typing import Any

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from competency.certificates import permissions
from competency.certificates.forms import CorrectionDecisionForm, CorrectionForm, ReasonForm, VoidDecisionForm
from competency.certificates.models import Certificate, VoidRequest
from competency.certificates.services import correcting, withdrawing
from core import uploads
from core.pages.forms import bind
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.roles import Role
from core.staff.signing import Signer
from core.staff.signing_page import signing_page


def _visible(request: SignedInRequest, pk: int) -> Certificate:
    return get_object_or_404(Certificate.objects.visible_to(request.user).with_state(), pk=pk)


@allow_signed_in
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    certificate = _visible(request, pk)
    waiting = certificate.void_requests.waiting().first()
    context = {
        "certificate": certificate,
        "extensions": certificate.extensions.select_related("signature").prefetch_related(
            "endorsements__signature"
        ),
        "corrected_from": [each.replaces for each in reversed(certificate.lineage[:-1])],
        "suspended": certificate.person.suspensions.in_force().exists(),
        "void_request": waiting,
        "refused_voids": certificate.void_requests.exclude(refusal=None)
        .select_related("signature", "refusal__signature")
        .order_by("id"),
        "may_decide": waiting and not refusal_of(permissions.check_decide_void, request.user, waiting),
        "may_revoke": not refusal_of(permissions.check_revoke, request.user, certificate),
        "may_void": not refusal_of(permissions.check_void, request.user, certificate),
    }
    return render(request, "certificates/certificate.html", context)


@allow_signed_in
def scan(request: SignedInRequest, pk: int) -> FileResponse:
    return uploads.response(_visible(request, pk).scan, f"certificate-{pk}")


def _signed(request: SignedInRequest, act: object, certificate: Certificate) -> HttpResponse:
    if isinstance(act, VoidRequest):
        messages.warning(request, _("Signed. The void takes effect when the safety officer signs too."))
    else:
        messages.success(request, _("Signed."))
    return redirect(Certificate.objects.get(pk=certificate.pk).as_corrected)


def _frame(certificate: Certificate) -> dict[str, str]:
    return {"caption": f"{certificate}, {certificate.person}", "back": certificate.get_absolute_url()}


@allow(Role.PRINCIPAL)
def revoke(request: SignedInRequest, pk: int) -> HttpResponse:
    certificate = _visible(request, pk)
    permissions.check_revoke(request.user, certificate)
    return signing_page(
        request,
        bind(ReasonForm, request),
        lambda entered: withdrawing.draft_revocation(actor=request.user, certificate=certificate, **entered),
        lambda signer, entered: _signed(
            request, withdrawing.revoke(signer=signer, certificate=certificate, **entered), certificate
        ),
        title=_("Revoke the certificate"),
        intro=_("Revoking ends it for good, from now. If it was only entered by mistake, void it instead."),
        **_frame(certificate),
    )


@allow(Role.PRINCIPAL)
def void(request: SignedInRequest, pk: int) -> HttpResponse:
    certificate = _visible(request, pk)
    permissions.check_void(request.user, certificate)
    return signing_page(
        request,
        bind(ReasonForm, request),
        lambda entered: withdrawing.draft_void(actor=request.user, certificate=certificate, **entered),
        lambda signer, entered: _signed(
            request, withdrawing.void(signer=signer, certificate=certificate, **entered), certificate
        ),
        title=_("Void the certificate"),
        intro=_("Void an entry that should not be there. If only its number or a date is wrong, correct it."),
        **_frame(certificate),
    )


@allow(Role.PRINCIPAL)
def correct(request: SignedInRequest, pk: int) -> HttpResponse:
    def perform(signer: Signer, entered: dict[str, Any]) -> HttpResponse:
        correction = correcting.correct(signer=signer, certificate=certificate, **entered)
        if correction.request is None:
            return _signed(request, correction, certificate)
        messages.warning(request, _("Signed. The correction takes effect when the safety officer signs too."))
        return redirect(certificate)

    certificate = _visible(request, pk)
    permissions.check_correct(request.user, certificate)
    return signing_page(
        request,
        bind(CorrectionForm, request, certificate=certificate),
        lambda entered: correcting.draft_correction(actor=request.user, certificate=certificate, **entered),
        perform,
        title=_("Correct the certificate"),
        intro=_("Change only what was entered wrongly. An extension is kept as far as it is still lawful."),
        **_frame(certificate),
    )


@allow(Role.SAFETY)
def decide_void(request: SignedInRequest, pk: int) -> HttpResponse:
    asked = get_object_or_404(VoidRequest.objects.visible_to(request.user), pk=pk)
    permissions.check_decide_void(request.user, asked)
    corrects = hasattr(asked, "correction")
    return signing_page(
        request,
        bind(CorrectionDecisionForm if corrects else VoidDecisionForm, request),
        lambda entered: withdrawing.draft_void_decision(actor=request.user, request=asked, **entered),
        lambda signer, entered: _signed(
            request, withdrawing.decide_void(signer=signer, request=asked, **entered), asked.certificate
        ),
        title=_("Decide a correction") if corrects else _("Decide a void"),
        template="certificates/decide.html",
        asked=asked,
        effects=withdrawing.effects_of_agreeing(asked),
        **_frame(asked.certificate),
    )
