from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.forms import ReasonForm
from competency.qualifications import permissions, queries
from competency.qualifications.forms import HoldersForm, OneHolderForm
from competency.qualifications.models import Qualification, QualificationKind
from competency.qualifications.requirement import QualificationRequirement
from competency.qualifications.services import holders
from competency.qualifications.views.kinds import address_of, signed
from competency.requirements.clearance import DUE_DAYS, clearances
from core.dates import DAY, today
from core.pages.forms import bind
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.signing_page import signing_page


def _person(request: SignedInRequest, pk: int) -> Person:
    return get_object_or_404(Person.objects.visible_to(request.user).select_related("place"), pk=pk)


@allow_signed_in
def of_person(request: SignedInRequest, pk: int) -> HttpResponse:
    user, person = request.user, _person(request, pk)
    clearance = clearances([person], user).get(pk)
    lines = clearance.lines if clearance else []
    context = {
        "title": QualificationRequirement.label,
        "caption": str(person),
        "person": person,
        "lines": [line for line in lines if line.address == request.path],
        "held": [
            (each, not refusal_of(permissions.check_void, user, each)) for each in queries.held_by(person)
        ],
        "records": QualificationKind.objects.exists()
        and not refusal_of(permissions.check_record, user, person),
    }
    return render(request, "qualifications/person.html", context)


@allow(*permissions.RECORDERS)
def record_one(request: SignedInRequest, pk: int) -> HttpResponse:
    person, back = _person(request, pk), reverse("qualifications:person", args=[pk])
    permissions.check_record(request.user, person)
    return signing_page(
        request,
        bind(OneHolderForm, request, initial={"kind": request.GET.get("kind")}),
        lambda entered: holders.draft_record(actor=request.user, people=[person], **entered),
        lambda signer, entered: signed(
            request, back, holders.record(signer=signer, people=[person], **entered)
        ),
        title=_("Record a qualification"),
        caption=str(person),
        back=back,
    )


@allow(*permissions.RECORDERS)
def record_many(request: SignedInRequest, pk: int) -> HttpResponse:
    user, kind = request.user, get_object_or_404(QualificationKind, pk=pk)
    staff, back = Person.objects.visible_to(user).operating(), address_of(kind)
    due = queries.lacking(
        staff.in_service().exclude(pk=user.pk), kind.needs.standing(), today() + DUE_DAYS * DAY
    )
    return signing_page(
        request,
        bind(HoldersForm, request, staff=staff, offered=due),
        lambda entered: holders.draft_record(actor=user, kind=kind, **entered),
        lambda signer, entered: signed(request, back, holders.record(signer=signer, kind=kind, **entered)),
        title=_("Record who holds it"),
        caption=str(kind),
        back=back,
    )


@allow(*permissions.RECORDERS)
def void(request: SignedInRequest, pk: int) -> HttpResponse:
    held = get_object_or_404(Qualification.objects.visible_to(request.user), pk=pk)
    permissions.check_void(request.user, held)
    back = reverse("qualifications:person", args=[held.person_id])
    return signing_page(
        request,
        bind(ReasonForm, request),
        lambda entered: holders.draft_void(actor=request.user, qualification=held, **entered),
        lambda signer, entered: signed(
            request, back, holders.void(signer=signer, qualification=held, **entered)
        ),
        title=_("Void a qualification"),
        caption=f"{held} · {held.person}",
        intro=_("It will count as never entered, and stay on record."),
        back=back,
    )
