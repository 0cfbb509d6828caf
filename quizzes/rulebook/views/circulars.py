"""Issuing, reading and voiding a safety circular or drive."""

from typing import Any

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from core import uploads
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.signing import Signer
from core.staff.signing_page import signing_page
from core.text import in_language
from quizzes.rulebook.circular_forms import AnswersForm, CircularForm, VoidForm
from quizzes.rulebook.circulation import REGISTER_READERS
from quizzes.rulebook.models import ISSUERS, Circular
from quizzes.rulebook.permissions import check_acknowledge, check_void_circular
from quizzes.rulebook.services import acknowledging, circulars


def _visible(request: SignedInRequest, pk: int) -> Circular:
    found = Circular.objects.visible_to(request.user).select_related("signature", "voiding__signature")
    return get_object_or_404(found, pk=pk)


@allow(*ISSUERS)
def new(request: SignedInRequest) -> HttpResponse:
    form = bind(CircularForm, request, user=request.user)

    def issue(signer: Signer, _data: object) -> HttpResponse:
        circular = circulars.issue(signer=signer, terms=form.terms())
        messages.success(request, _("Issued. Its staff have been asked to acknowledge it."))
        return redirect(circular)

    return signing_page(
        request,
        form,
        lambda _data: circulars.draft_issue(actor=request.user, terms=form.terms()),
        issue,
        title=_("Issue a circular"),
        back=reverse("rulebook:slips"),
        template="rulebook/new_circular.html",
    )


@allow_signed_in
def read(request: SignedInRequest, pk: int) -> HttpResponse:
    user, circular = request.user, _visible(request, pk)

    def acknowledge(data: dict[str, Any]) -> HttpResponse:
        try:
            acknowledging.acknowledge(actor=user, document=circular, answers=list(data.values()))
        except acknowledging.WrongAnswer as refusal:
            # The page opens afresh at the text, with nothing chosen.
            messages.error(request, str(refusal))
        return redirect(circular)

    return form_page(
        request,
        bind(AnswersForm, request, circular=circular),
        acknowledge,
        title=circular.subject,
        button=_("I have read and understood this circular"),
        template="rulebook/circular.html",
        circular=circular,
        text=in_language(circular.text, circular.text_hi) or circular.text_hi,
        acknowledgement=circular.acknowledgements.filter(person=user, voiding=None).first(),
        acknowledges=not refusal_of(check_acknowledge, user, circular),
        oversees=user.holds(*REGISTER_READERS),
        voids=user.holds(*ISSUERS) and not refusal_of(check_void_circular, user, circular),
    )


@allow_signed_in
def pdf(request: SignedInRequest, pk: int) -> FileResponse:
    return uploads.response(_visible(request, pk).pdf, f"circular-{pk}")


@allow(*ISSUERS)
def void(request: SignedInRequest, pk: int) -> HttpResponse:
    circular = _visible(request, pk)
    check_void_circular(request.user, circular)

    def go_ahead(signer: Signer, data: dict[str, Any]) -> HttpResponse:
        circulars.void(signer=signer, circular=circular, **data)
        return redirect(circular)

    return signing_page(
        request,
        bind(VoidForm, request),
        lambda data: circulars.draft_void(actor=request.user, circular=circular, **data),
        go_ahead,
        title=_("Void the circular"),
        caption=circular,
        intro=_("A circular is never edited. To correct it, void it and issue it again."),
        back=circular.get_absolute_url(),
    )
