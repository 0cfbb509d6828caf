"""A station's working rules, and its register."""

from django.contrib import messages
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.assurances import permissions, queries, register, rules
from competency.assurances.forms import RegisterPeriod, RulesForm
from competency.assurances.models import USUAL_LEARNING_DAYS, Issue, WorkingRules, stations_open_to
from competency.assurances.services import working_rules
from core import uploads
from core.pages.addresses import way_back
from core.pages.forms import bind
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.models import Person, Place
from core.staff.roles import RECORD_READERS, Role
from core.staff.signing_page import signing_page


def station_for(request: SignedInRequest, pk: int) -> Place:
    return get_object_or_404(stations_open_to(request.user).select_related("parent__parent__parent"), pk=pk)


def back_to(request: SignedInRequest, station: Place) -> str:
    return way_back(request, reverse("assurances:station", args=[station.pk]))


def signed(request: SignedInRequest, back: str, _record: object) -> HttpResponse:
    messages.success(request, _("Signed."))
    return redirect(back)


@allow_signed_in
def show(request: SignedInRequest, pk: int) -> HttpResponse:
    user, station = request.user, station_for(request, pk)
    lineage = [place.pk for place in station.lineage]
    oversees = user.holds_over(lineage, *RECORD_READERS)
    everyone = queries.signatories_at(station) if oversees else []
    editions = station.working_rules.select_related("signature", "voiding")
    context = {
        "title": _("Station working rules"),
        "station": station,
        "editions": editions if oversees else editions.not_voided(),
        "own": queries.signatory(user, station) if user.cadre in rules.CADRES else None,
        "oversees": oversees,
        "waiting": [each for each in everyone if each.lacking],
        "assured": [each for each in everyone if not each.lacking],
        "is_ti": user.holds_over(lineage, Role.TI),
        "may_record": user.holds_over(lineage, *permissions.RECORDERS),
        "may_void": user.holds_over(lineage, *permissions.VOIDERS),
        "readable": set(
            Person.objects.visible_to(user)
            .filter(pk__among=[each.person.pk for each in everyone])
            .values_list("pk", flat=True)
        ),
    }
    return render(request, "assurances/station.html", context)


@allow(Role.TI)
def publish(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_for(request, pk)
    permissions.check_keep_rules(request.user, station)
    latest, back = station.working_rules.not_voided().first(), back_to(request, station)
    initial = {
        "is_amendment": Issue.AMENDMENT if latest else Issue.EDITION,
        "learning_days": latest.learning_days if latest else USUAL_LEARNING_DAYS,
    }
    return signing_page(
        request,
        bind(RulesForm, request, initial=initial),
        lambda entered: working_rules.draft_rules(actor=request.user, station=station, **entered),
        lambda signer, entered: signed(
            request, back, working_rules.publish(signer=signer, station=station, **entered)
        ),
        title=_("Add an edition or amendment"),
        caption=station,
        back=back,
    )


@allow_signed_in
def pdf(request: SignedInRequest, pk: int) -> HttpResponseBase:
    edition = get_object_or_404(WorkingRules.objects.visible_to(request.user), pk=pk)
    return uploads.response(edition.pdf, edition.file_name)


@allow(*RECORD_READERS)
def print_register(request: SignedInRequest, pk: int) -> HttpResponse:
    since = RegisterPeriod(request.GET).chosen().get("since")
    return register.response(request.user, station_for(request, pk), since)
