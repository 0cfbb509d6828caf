"""The register of acknowledgements, its sheet and its corrections: the same pages for slips and circulars."""

from typing import Any, cast

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from core.pages.forms import bind
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from core.staff.models import Place
from core.staff.signing import Signer
from core.staff.signing_page import signing_page
from quizzes.rulebook import circulation, sheet
from quizzes.rulebook.circular_forms import PaperForm, VoidForm
from quizzes.rulebook.forms import RegisterFilters
from quizzes.rulebook.models import Acknowledgement, Circular, Document, Slip
from quizzes.rulebook.permissions import (
    CORRECTORS,
    RECORDERS,
    check_in_circulation,
    check_void_acknowledgement,
)
from quizzes.rulebook.services import acknowledging

_ON_SCREEN, _ON_PAPER = 50, 2000


def _circulated(request: SignedInRequest, model: type[Document], pk: int) -> Document:
    circulated = model.objects.visible_to(request.user).filter(circulated_at__isnull=False)
    return cast(Document, get_object_or_404(circulated, pk=pk))


def _station(request: SignedInRequest) -> Place | None:
    filters = RegisterFilters(request.GET, user=request.user)
    station: Place | None = filters.chosen().get("station")
    if "station" in filters.errors:
        raise Http404
    return station


@allow(*circulation.REGISTER_READERS)
def register(request: SignedInRequest, pk: int, model: type[Document] = Slip) -> HttpResponse:
    user, document = request.user, _circulated(request, model, pk)
    filters = RegisterFilters(request.GET, user=user)
    chosen = filters.chosen()
    staff = circulation.register_of(document, user).search(chosen.get("q", ""))
    if "station" in chosen:
        staff = staff.filter(place=chosen["station"])
    if "state" in chosen:
        staff = staff.filter(acknowledged_at__isnull=chosen["state"] == "waiting")
    stands = not (isinstance(document, Circular) and document.is_voided)
    voided = document.acknowledgements.visible_to(user).exclude(voiding=None).order_by("-voiding__at", "-pk")
    context = {
        "title": _("Register of acknowledgements"),
        "caption": f"{document} · {document.subject}",
        "document": document,
        "filters": filters,
        "station": chosen.get("station"),
        "stations": circulation.by_station(document, user).filter(waiting__gt=0),
        "page": page_of(request, staff, _ON_PAPER if "whole" in request.GET else _ON_SCREEN),
        "now": timezone.now(),
        "stands": stands,
        "records": stands and user.holds(*RECORDERS),
        "corrects": stands and user.holds(*CORRECTORS),
        "voided": voided.select_related("person", "voiding__signature")[:_ON_SCREEN],
    }
    return render(request, "rulebook/register.html", context)


@allow(*circulation.REGISTER_READERS)
def print_sheet(request: SignedInRequest, pk: int, model: type[Document] = Slip) -> HttpResponse:
    return sheet.response(_circulated(request, model, pk), request.user, _station(request))


@allow(*RECORDERS)
def paper(request: SignedInRequest, pk: int, model: type[Document] = Slip) -> HttpResponse:
    user, document, station = request.user, _circulated(request, model, pk), _station(request)
    check_in_circulation(document)
    staff = (
        circulation.register_of(document, user)
        .filter(place__within=user.place_ids(*RECORDERS))
        .exclude(pk=user.pk)
    )
    owing = staff.filter(acknowledged_at=None)
    waiting = list((owing.filter(place=station) if station else owing)[: acknowledging.MOST_FROM_PAPER])

    def record(signer: Signer, data: dict[str, Any]) -> HttpResponse:
        given = acknowledging.record_paper(signer=signer, document=document, **data)
        messages.success(request, _("Signatures recorded from paper: %(count)s.") % {"count": len(given)})
        return redirect(document.register_url)

    return signing_page(
        request,
        bind(PaperForm, request, staff=staff, waiting=waiting),
        lambda data: acknowledging.draft_paper(actor=user, document=document, **data),
        record,
        title=_("Record signatures from paper"),
        caption=f"{document} · {document.subject}",
        back=document.register_url,
        template="rulebook/paper.html",
        waiting=waiting,
        is_cut_short=len(waiting) == acknowledging.MOST_FROM_PAPER,
    )


@allow(*CORRECTORS)
def void(request: SignedInRequest, pk: int) -> HttpResponse:
    given = get_object_or_404(Acknowledgement.objects.visible_to(request.user), pk=pk)
    check_void_acknowledgement(request.user, given)

    def go_ahead(signer: Signer, data: dict[str, Any]) -> HttpResponse:
        acknowledging.void(signer=signer, acknowledgement=given, **data)
        messages.success(request, _("The acknowledgement is voided."))
        sees_it = type(given.document).objects.visible_to(request.user).filter(pk=given.document.pk).exists()
        return redirect(given.document.register_url if sees_it else given.person)

    return signing_page(
        request,
        bind(VoidForm, request),
        lambda data: acknowledging.draft_void(actor=request.user, acknowledgement=given, **data),
        go_ahead,
        title=_("Void an acknowledgement"),
        caption=given,
        back=given.document.register_url,
    )
