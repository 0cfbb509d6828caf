from typing import Any

from django.contrib import messages
from django.forms.models import model_to_dict
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.qualifications import permissions
from competency.qualifications.forms import EndingForm, KindForm, NeedsForm
from competency.qualifications.models import QualificationKind
from competency.qualifications.queries import needs_seen_by
from competency.qualifications.requirement import QualificationRequirement
from competency.qualifications.services import kinds, needs
from competency.requirements.models import units_of
from competency.requirements.queries import applied_in
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from core.staff.authority import refusal_of
from core.staff.roles import RECORD_READERS, PlaceKind, Role
from core.staff.signing_page import signing_page


def address_of(kind: QualificationKind) -> str:
    return reverse("qualifications:kind", args=[kind.pk])


@allow(*RECORD_READERS)
def show(request: SignedInRequest, pk: int) -> HttpResponse:
    user, kind = request.user, get_object_or_404(QualificationKind, pk=pk)
    standing = list(needs_seen_by(user).filter(kind=kind, ending=None))
    applied = (
        each for each in applied_in(units_of(user)) if each.requirement.code == QualificationRequirement.code
    )
    context = {
        "title": str(kind),
        "kind": kind,
        "units": [
            (each, [need for need in standing if need.place.enclosing(PlaceKind.UNIT) == each.unit])
            for each in applied
        ],
        "is_needed": bool(standing),
        "own_units": user.place_ids(Role.SAFETY),
        "records": user.holds(*permissions.RECORDERS),
        "corrects": not refusal_of(permissions.check_correct, user, kind),
    }
    return render(request, "qualifications/kind.html", context)


@allow(Role.SAFETY)
def define(request: SignedInRequest) -> HttpResponse:
    return form_page(
        request,
        bind(KindForm, request),
        lambda entered: redirect(address_of(kinds.define_kind(actor=request.user, **entered))),
        title=_("Define a qualification"),
        intro=_("All units share it. Nobody needs it until you sign who does."),
        button=_("Save"),
        back=reverse("requirements:index"),
    )


@allow(Role.SAFETY)
def correct(request: SignedInRequest, pk: int) -> HttpResponse:
    kind = get_object_or_404(QualificationKind, pk=pk)
    permissions.check_correct(request.user, kind)
    return form_page(
        request,
        bind(KindForm, request, initial=model_to_dict(kind, KindForm.base_fields)),
        lambda entered: redirect(address_of(kinds.correct_kind(actor=request.user, kind=kind, **entered))),
        title=_("Correct the name or months"),
        caption=str(kind),
        intro=_("What is already recorded keeps its dates."),
        button=_("Save"),
        back=address_of(kind),
        editing=True,
    )


def _terms(request: SignedInRequest, pk: int, unit_id: int) -> dict[str, Any]:
    unit = get_object_or_404(units_of(request.user), pk=unit_id)
    permissions.check_order(request.user, unit)
    return {"kind": get_object_or_404(QualificationKind, pk=pk), "unit": unit}


def signed(request: SignedInRequest, address: str, _records: object) -> HttpResponse:
    messages.success(request, _("Signed."))
    return redirect(address)


@allow(Role.SAFETY)
def add_needs(request: SignedInRequest, pk: int, unit_id: int) -> HttpResponse:
    terms = _terms(request, pk, unit_id)
    back = address_of(terms["kind"])
    return signing_page(
        request,
        bind(NeedsForm, request, unit=terms["unit"]),
        lambda entered: needs.draft_needs(actor=request.user, **terms, **entered),
        lambda signer, entered: signed(request, back, needs.add_needs(signer=signer, **terms, **entered)),
        title=_("Say who needs it"),
        caption="{kind} · {unit}".format(**terms),
        intro=_("Before you sign, you will see whom the change would stop."),
        back=back,
    )


@allow(Role.SAFETY)
def end_needs(request: SignedInRequest, pk: int, unit_id: int) -> HttpResponse:
    terms = _terms(request, pk, unit_id)
    back = address_of(terms["kind"])
    standing = needs_seen_by(request.user).filter(kind=pk, ending=None, place__within=[unit_id])
    return signing_page(
        request,
        bind(EndingForm, request, needs=standing),
        lambda entered: needs.draft_ending(actor=request.user, **terms, **entered),
        lambda signer, entered: signed(request, back, needs.end_needs(signer=signer, **terms, **entered)),
        title=_("End a need"),
        caption="{kind} · {unit}".format(**terms),
        back=back,
    )
