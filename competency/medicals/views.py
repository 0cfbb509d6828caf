from typing import Any

from django import forms
from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from competency.certificates.forms import ReasonForm
from competency.medicals import permissions, services
from competency.medicals.entries import birth_in
from competency.medicals.forms import MedicalForm
from competency.medicals.models import RECORDERS, Medical
from competency.medicals.requirement import MedicalRequirement
from core import uploads
from core.dates import show_day, today
from core.errors import Refusal
from core.pages.forms import bind
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.models import Person
from core.staff.signing import Statement
from core.staff.signing_page import signing_page
from core.staff.views.people import visible_person


def frame(person: Person) -> dict[str, Any]:
    return {"caption": person, "back": MedicalRequirement().address(person.pk)}


def _signed(request: SignedInRequest, person: Person, _record: object) -> HttpResponse:
    """The person's medicals page begins with any duties that are now stopped."""
    messages.success(request, _("Signed."))
    return redirect(MedicalRequirement().address(person.pk))


@allow(*RECORDERS)
def record(request: SignedInRequest, pk: int) -> HttpResponse:
    person = visible_person(request, pk)
    permissions.check_record(request.user, person)
    earlier = list(Medical.objects.not_voided().filter(person=person))
    carried = {"born_on": birth_in(earlier), "spectacles": earlier[0].spectacles} if earlier else {}
    form = bind(MedicalForm, request, initial={"examined_on": today(), **carried})

    def draft(entered: dict[str, Any]) -> Statement:
        try:
            return services.draft_medical(actor=request.user, person=person, **entered)
        except Refusal as refusal:
            if refusal.code == "far_off_date":
                form.offer_to_confirm()
            raise

    return signing_page(
        request,
        form,
        draft,
        lambda signer, entered: _signed(
            request, person, services.record_medical(signer=signer, person=person, **entered)
        ),
        title=_("Record a medical"),
        **frame(person),
    )


@allow(*RECORDERS)
def void(request: SignedInRequest, pk: int) -> HttpResponse:
    medical = get_object_or_404(Medical.objects.visible_to(request.user), pk=pk)
    permissions.check_void(request.user, medical)
    return signing_page(
        request,
        bind(ReasonForm, request),
        lambda entered: services.draft_void(actor=request.user, medical=medical, **entered),
        lambda signer, entered: _signed(
            request, medical.person, services.void_medical(signer=signer, medical=medical, **entered)
        ),
        title=_("Void the medical of %(day)s") % {"day": show_day(medical.examined_on)},
        intro=_("Void only an entry made by mistake. For a new examination, record a new medical."),
        **frame(medical.person),
    )


@allow(*RECORDERS)
def sign_due_date(request: SignedInRequest, pk: int) -> HttpResponse:
    person = visible_person(request, pk)
    permissions.check_record(request.user, person)
    due_on = person.medical_due_on
    advice = _("Check the date against the doctor's last certificate. If it is wrong, record that medical.")
    return signing_page(
        request,
        bind(forms.Form, request),
        lambda _entered: services.draft_due_date(actor=request.user, person=person),
        lambda signer, _entered: _signed(
            request, person, services.sign_due_date(signer=signer, person=person)
        ),
        title=_("Sign the due date"),
        intro=f"{_('Next medical due on')}: {show_day(due_on)}. {advice}" if due_on else advice,
        **frame(person),
    )


@allow_signed_in
def scan(request: SignedInRequest, pk: int) -> FileResponse:
    medical = get_object_or_404(Medical.objects.visible_to(request.user), pk=pk)
    return uploads.response(medical.scan, f"medical-{medical.examined_on}")
