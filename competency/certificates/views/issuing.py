"""Issuing certificates, and recording paper ones."""

from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.core import signing
from django.http import FileResponse, Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from competency.certificates import permissions
from competency.certificates.forms import IssueForm, PaperForm, WhoPassedForm
from competency.certificates.models import Certificate
from competency.certificates.services import issuing, paper
from competency.certificates.services.issuing import BATCH_LIMIT
from core import uploads
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from core.staff.models import Person, Signature
from core.staff.roles import RECORD_READERS, Role
from core.staff.signing import Signer
from core.staff.signing_page import signing_page
from core.staff.views.people import person_frame, visible_person


@allow(Role.PRINCIPAL)
def choose(request: SignedInRequest) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        return redirect(
            reverse("certificates:issue", query={"person": [each.pk for each in entered["people"]]})
        )

    form = bind(WhoPassedForm, request, user=request.user)
    back = reverse("certificates:register")
    return form_page(request, form, act, title=_("Issue certificates"), button=_("Continue"), back=back)


@allow(Role.PRINCIPAL)
def issue(request: SignedInRequest) -> HttpResponse:
    def perform(signer: Signer, entered: dict[str, Any]) -> HttpResponse:
        issued = issuing.issue(signer=signer, **entered)
        message = ngettext(
            "%(count)s certificate is issued.", "%(count)s certificates are issued.", len(issued)
        )
        messages.success(request, message % {"count": len(issued)})
        return (
            redirect(issued[0])
            if len(issued) == 1
            else redirect("certificates:batch", issued[0].signature_id)
        )

    wanted = {int(pk) for pk in request.GET.getlist("person") if pk.isdecimal() and len(pk) < 18}
    if not wanted:
        return redirect("certificates:choose")
    people = list(Person.objects.visible_to(request.user).filter(pk__in=wanted))
    if len(people) < len(wanted):
        raise Http404
    return signing_page(
        request,
        bind(IssueForm, request, people=people),
        lambda entered: issuing.draft_issue(actor=request.user, **entered),
        perform,
        title=_("Issue certificates"),
        template="certificates/issue.html",
        back=reverse("certificates:register"),
    )


@allow(Role.PRINCIPAL)
def record_paper(request: SignedInRequest, pk: int) -> HttpResponseBase:
    def perform(signer: Signer, entered: dict[str, Any]) -> HttpResponse:
        certificate = paper.record_paper(signer=signer, person=person, paper=paper.Paper(**entered))
        messages.success(request, _("The paper certificate is recorded."))
        return redirect(certificate)

    person = visible_person(request, pk)
    permissions.check_record_paper(request.user, person)
    if "scan" in request.GET:
        return _unsigned_scan(request)
    form = bind(PaperForm, request, initial={"cadre": person.cadre})
    return signing_page(
        request,
        form,
        lambda entered: paper.draft_paper(actor=request.user, person=person, paper=paper.Paper(**entered)),
        perform,
        title=_("Record a paper certificate"),
        scan_address=lambda: "?" + urlencode({"scan": _seal(request).sign(form.cleaned_data["scan"])}),
        **person_frame(person),
    )


def _seal(request: SignedInRequest) -> signing.Signer:
    """No record names the scan yet, so its address opens only for whoever is about to sign for it."""
    return signing.Signer(salt=f"unsigned scan {request.user.pk}")


def _unsigned_scan(request: SignedInRequest) -> FileResponse:
    try:
        return uploads.response(_seal(request).unsign(request.GET["scan"]), "scan")
    except signing.BadSignature:
        raise Http404 from None


@allow(*RECORD_READERS)
def batch(request: SignedInRequest, pk: int) -> HttpResponse:
    """The certificates issued under one signature."""
    signature = Signature.objects.filter(pk=pk)
    certificates = (
        Certificate.objects.visible_to(request.user)
        .filter(signature__in=signature, replaced=None)
        .with_state()
        .order_by("id")
    )
    context = {
        "title": _("Certificates under one signature"),
        "page": page_of(request, certificates, BATCH_LIMIT),
    }
    return render(request, "certificates/batch.html", context)
