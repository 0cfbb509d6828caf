"""A person's assurances, and the void of any record."""

from typing import cast

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.assurances import permissions, queries
from competency.assurances.models import stations_open_to
from competency.assurances.permissions import Record
from competency.assurances.services import voiding
from competency.assurances.views.station import back_to, signed
from competency.certificates.forms import ReasonForm
from core.pages.forms import bind
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.models import Person, Place
from core.staff.signing_page import signing_page


@allow_signed_in
def of_person(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    person = get_object_or_404(Person.objects.visible_to(user), pk=pk)
    related = ("station", "signature", "voiding")
    signatories = queries.own_signatories(person)
    open_to = stations_open_to(user).filter(pk__in=[each.station.pk for each in signatories])
    kept = (
        Place.objects.stations().under(user, *permissions.VOIDERS) if user != person else Place.objects.none()
    )
    context = {
        "title": _("SWR assurances"),
        "person": person,
        "signatories": signatories,
        "open": set(open_to.values_list("pk", flat=True)),
        "page": page_of(request, person.assurances.select_related(*related, "rules")),
        "shortenings": person.short_learnings.select_related(*related),
        "voidable": set(kept.values_list("pk", flat=True)),
    }
    return render(request, "assurances/person.html", context)


@allow(*permissions.VOIDERS)
def void(request: SignedInRequest, pk: int, model: type[Record]) -> HttpResponse:
    record = cast(Record, get_object_or_404(model.objects.visible_to(request.user), pk=pk))
    permissions.check_void(request.user, record)
    back = back_to(request, record.station)
    if Person.objects.visible_to(request.user).filter(pk=record.about_id or 0).exists():
        back = reverse("assurances:person", args=[record.about_id])
    return signing_page(
        request,
        bind(ReasonForm, request),
        lambda entered: voiding.draft_void(actor=request.user, record=record, **entered),
        lambda signer, entered: signed(request, back, voiding.void(signer=signer, record=record, **entered)),
        title=_("Void a mistaken entry"),
        caption=f"{record.title} · {record.station}",
        back=back,
    )
