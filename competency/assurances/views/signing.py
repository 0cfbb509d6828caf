"""Signing an assurance, recording one from paper, and shortening the learning before it."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from competency.assurances import effects, permissions, queries
from competency.assurances.forms import PaperForm, ShorteningForm
from competency.assurances.models import DECLARATION
from competency.assurances.services import signing
from competency.assurances.views.station import back_to, signed, station_for
from core.dates import today
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.roles import Role
from core.staff.signing import identify
from core.staff.signing_page import PasswordForm, signing_page
from core.throttle.clients import client_address


@allow_signed_in
def sign_own(request: SignedInRequest, pk: int) -> HttpResponse:
    user, station = request.user, station_for(request, pk)
    permissions.check_sign_own(user, station)
    back = back_to(request, station)

    def sign(entered: dict[str, Any]) -> HttpResponse:
        reviewed = request.POST.get("reviewed", "")
        signer = identify(user, entered["password"], address=client_address(request), reviewed=reviewed)
        signing.sign_own(signer=signer, station=station)
        messages.success(request, _("You have signed the assurance for %(station)s.") % {"station": station})
        return redirect(back)

    return form_page(
        request,
        bind(PasswordForm, request),
        sign,
        title=_("Sign the assurance"),
        caption=station,
        button=_("Sign"),
        template="assurances/sign.html",
        back=back,
        # Before the list is read, so that it never vouches for more than was shown.
        reviewed=signing.digest_of_rules(station),
        editions=queries.to_read(station),
        obstacle=refusal_of(permissions.check_learnt, queries.signatory(user, station)),
        effects=effects.of_signing([user], station),
        declaration=DECLARATION,
    )


@allow(*permissions.RECORDERS)
def record_paper(request: SignedInRequest, pk: int) -> HttpResponse:
    user, station = request.user, station_for(request, pk)
    permissions.check_record_paper(user, station)
    initial = {"signed_on": today(), "people": request.GET.getlist("person")}
    back = back_to(request, station)
    return signing_page(
        request,
        bind(PaperForm, request, user=user, signatories=queries.signatories_at(station), initial=initial),
        lambda entered: signing.draft_paper(actor=user, station=station, **entered),
        lambda signer, entered: signed(
            request, back, signing.record_paper(signer=signer, station=station, **entered)
        ),
        title=_("Record signatures on paper"),
        caption=station,
        back=back,
    )


@allow(Role.TI)
def shorten_learning(request: SignedInRequest, pk: int) -> HttpResponse:
    user, station = request.user, station_for(request, pk)
    permissions.check_keep_rules(user, station)
    back = back_to(request, station)
    return signing_page(
        request,
        bind(ShorteningForm, request, user=user, initial={"person": request.GET.get("person", "")}),
        lambda entered: signing.draft_shortening(actor=user, station=station, **entered),
        lambda signer, entered: signed(
            request, back, signing.shorten_learning(signer=signer, station=station, **entered)
        ),
        title=_("Shorten learning"),
        caption=station,
        back=back,
    )
