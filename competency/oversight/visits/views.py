from typing import Any, cast

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from competency.certificates.forms import ReasonForm
from competency.oversight.assessments.permissions import assessable_by
from competency.oversight.models import Counselling, Visit
from competency.oversight.visits import briefing, permissions, queries, services, sheet
from competency.oversight.visits.forms import PaperForm, VisitForm
from core.pages.forms import bind
from core.pages.lists import Filters, page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Place
from core.staff.signing import Signer
from core.staff.signing_page import signing_page

# Tells the next page, once, that the device may forget its draft.
_JUST_SIGNED = "visit_signed"


@allow(*permissions.READERS)
def index(request: SignedInRequest) -> HttpResponse:
    user, filters = request.user, Filters(request.GET)
    stations, visits = queries.stations_due(user), Visit.objects.visible_to(user)
    if text := filters.chosen().get("q"):
        named = set(Place.objects.search(text).values_list("pk", flat=True))
        stations = [each for each in stations if each.station.pk in named]
        visits = visits.filter(station__among=named)
    page, stands = page_of(request, visits.values_list("pk", flat=True), 20), Q(counsellings__voiding=None)
    counted = Visit.objects.filter(pk__among=list(page)).annotate(
        people=Count("counsellings", filter=stands),
        waiting=Count("counsellings", filter=stands & Q(counsellings__acknowledgement=None)),
    )
    page.object_list = counted.select_related("station", "signature", "voiding").order_by(
        "-visited_on", "-pk"
    )
    context = {
        "title": _("Station visits"),
        "filters": filters,
        "stations": stations,
        "may_visit": set(Place.objects.under(user, *permissions.VISITORS).values_list("pk", flat=True)),
        "page": page,
    }
    return render(request, "oversight/visits/index.html", context)


@allow(*permissions.VISITORS)
def new(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    station = get_object_or_404(Place.objects.stations().under(user, *permissions.VISITORS), pk=pk)
    form = bind(VisitForm, request, user=user, station=station)

    def perform(signer: Signer, _entered: dict[str, Any]) -> HttpResponse:
        visit = services.record_visit(signer=signer, station=station, **form.terms())
        request.session[_JUST_SIGNED] = visit.pk
        return _signed(request, visit)

    return signing_page(
        request,
        form,
        lambda _entered: services.draft_visit(actor=user, station=station, **form.terms()),
        perform,
        title=_("Station visit"),
        caption=station,
        back=reverse("oversight:visits"),
        template="oversight/visits/new.html",
        station=station,
        rules=briefing.rule_titles,
    )


def _signed(request: SignedInRequest, visit: Visit) -> HttpResponse:
    messages.success(request, _("Signed."))
    return redirect(visit)


@allow_signed_in
def show(request: SignedInRequest, pk: int) -> HttpResponse:
    """Whoever does not read the station's register sees only their own line, or those of their staff."""
    user = request.user
    readable = Counselling.objects.visible_to(user).filter(visit=pk)
    whole = Visit.objects.visible_to(user).filter(pk=pk).exists()
    visits = Visit.objects.select_related("station", "signature", "voiding__signature")
    visit = get_object_or_404(visits if whole else visits.filter(pk__in=readable.values("visit")), pk=pk)
    lines = list(readable.select_related("person", "acknowledgement__signature", "voiding").order_by("pk"))
    waiting = [
        each for each in lines if not hasattr(each, "voiding") and not hasattr(each, "acknowledgement")
    ]
    own = next((each for each in waiting if each.person_id == user.pk), None)
    context = {
        "title": _("Station visit"),
        "caption": visit.station,
        "visit": visit,
        "whole": whole,
        "lines": [each for each in lines if each != own],
        "own": own,
        "titles": briefing.rule_titles().items() if own else (),
        "declaration": sheet.DECLARATION,
        "may_record": any(each != own for each in waiting)
        and not refusal_of(permissions.check_record_paper, user, visit),
        "assessable": set(
            assessable_by(user).filter(pk__in=readable.values("person")).values_list("pk", flat=True)
        ),
        "may_void": not refusal_of(permissions.check_void, user, visit),
        "just_signed": request.session.pop(_JUST_SIGNED, None) == visit.pk,
    }
    return render(request, "oversight/visits/visit.html", context)


@allow_signed_in
@require_POST
def acknowledge(request: SignedInRequest, pk: int) -> HttpResponse:
    line = get_object_or_404(Counselling.objects.visible_to(request.user), pk=pk)
    # If it was voided meanwhile, its page says so.
    if not hasattr(line, "voiding"):
        services.acknowledge(actor=request.user, counselling=line)
        messages.success(request, _("You have acknowledged it."))
    return redirect(line)


@allow(*permissions.READERS)
def print_sheet(request: SignedInRequest, pk: int) -> HttpResponse:
    return sheet.response(get_object_or_404(Visit.objects.visible_to(request.user), pk=pk))


@allow(*permissions.RECORDERS)
def paper(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    visit = get_object_or_404(Visit.objects.visible_to(user), pk=pk)
    permissions.check_record_paper(user, visit)

    def perform(signer: Signer, entered: dict[str, Any]) -> HttpResponse:
        services.record_paper(signer=signer, visit=visit, **entered)
        return _signed(request, visit)

    return signing_page(
        request,
        bind(PaperForm, request, user=user, visit=visit),
        lambda entered: services.draft_paper(actor=user, visit=visit, **entered),
        perform,
        title=_("Record signatures on paper"),
        caption=visit,
        back=visit.get_absolute_url(),
    )


@allow(*permissions.VISITORS)
def void(request: SignedInRequest, pk: int, model: type[Visit | Counselling]) -> HttpResponse:
    record = cast(Visit | Counselling, get_object_or_404(model.objects.visible_to(request.user), pk=pk))
    permissions.check_void(request.user, record)
    visit = record if isinstance(record, Visit) else record.visit

    def perform(signer: Signer, entered: dict[str, Any]) -> HttpResponse:
        services.void(signer=signer, record=record, **entered)
        return _signed(request, visit)

    return signing_page(
        request,
        bind(ReasonForm, request),
        lambda entered: services.draft_void(actor=request.user, record=record, **entered),
        perform,
        title=_("Void a mistaken entry"),
        caption=visit if isinstance(record, Visit) else f"{record.person.name} · {visit}",
        back=visit.get_absolute_url(),
    )
