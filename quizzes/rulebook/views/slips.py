"""Reading a slip, and bringing it to the notice of staff."""

from django.contrib import messages
from django.db.models import Q
from django.forms import Form
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core import uploads
from core.pages.forms import bind, form_page
from core.pages.lists import Filters, page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from quizzes.rulebook import circulation
from quizzes.rulebook.comparing import comparisons
from quizzes.rulebook.forms import RegisterFilters
from quizzes.rulebook.models import EDITORS, Slip
from quizzes.rulebook.permissions import check_acknowledge, check_circulate, check_redate
from quizzes.rulebook.services import publishing, redating

_ON_SCREEN, _ON_PAPER = 50, 2000


def visible_slip(request: SignedInRequest, pk: int) -> Slip:
    return get_object_or_404(Slip.objects.visible_to(request.user).select_related("book"), pk=pk)


@allow_signed_in
def index(request: SignedInRequest) -> HttpResponse:
    user, filters = request.user, Filters(request.GET)
    slips = Slip.objects.visible_to(user).select_related("book").prefetch_related("versions__rule")
    for word in filters.chosen().get("q", "").split():
        fields = ("versions__rule__reference", "versions__title", "versions__title_hi")
        matches = Q(*((f"{name}__mentions", word) for name in fields), _connector=Q.OR)
        slips = slips.filter(matches | Q(number__iexact=word)).distinct()
    context = {
        "title": _("Correction slips"),
        "filters": filters,
        "page": page_of(request, slips.order_by("book_id", "-number")),
        "owed": circulation.unacknowledged([user.pk]).get(user.pk, []),
        "acknowledged": set(user.acknowledgements.values_list("slip", flat=True)),
        "edits": user.holds(*EDITORS),
    }
    return render(request, "rulebook/slips.html", context)


@allow_signed_in
def slip(request: SignedInRequest, pk: int) -> HttpResponse:
    user, slip = request.user, visible_slip(request, pk)
    context = {
        "title": str(slip),
        "slip": slip,
        "comparisons": comparisons(slip),
        "acknowledgement": slip.acknowledgements.filter(person=user).first(),
        "acknowledges": not refusal_of(check_acknowledge, user, slip),
        "circulates": not refusal_of(check_circulate, user, slip),
        "redates": not refusal_of(check_redate, user, slip),
        "redatings": redating.redatings(slip),
        "oversees": slip.circulated_at and user.holds(*circulation.OVERSEERS),
        "edits": user.holds(*EDITORS),
    }
    return render(request, "rulebook/draft.html" if slip.is_draft else "rulebook/slip.html", context)


@allow_signed_in
def pdf(request: SignedInRequest, pk: int) -> FileResponse:
    slip = visible_slip(request, pk)
    return uploads.response(slip.pdf, f"correction-slip-{slip.number}")


@allow_signed_in
@require_POST
def acknowledge(request: SignedInRequest, pk: int) -> HttpResponse:
    slip = visible_slip(request, pk)
    publishing.acknowledge(actor=request.user, slip=slip)
    return redirect(slip)


@allow(*EDITORS)
def circulate(request: SignedInRequest, pk: int) -> HttpResponse:
    slip = visible_slip(request, pk)

    def send(_data: object) -> HttpResponse:
        publishing.circulate(actor=request.user, slip=slip)
        messages.success(request, _("Operating staff have been asked to acknowledge it."))
        return redirect(slip)

    return form_page(
        request,
        bind(Form, request),
        send,
        title=_("Put it to staff"),
        button=_("Put it to staff"),
        caption=slip,
        intro=_("All operating staff get one notice, and are asked to read and acknowledge this slip."),
        back=slip.get_absolute_url(),
    )


@allow(*circulation.OVERSEERS)
def register(request: SignedInRequest, pk: int) -> HttpResponse:
    slip = get_object_or_404(Slip.objects.visible_to(request.user).circulated(), pk=pk)
    filters = RegisterFilters(request.GET, user=request.user)
    chosen = filters.chosen()
    staff = circulation.register_of(slip, request.user).search(chosen.get("q", ""))
    if "station" in chosen:
        staff = staff.filter(place=chosen["station"])
    if "state" in chosen:
        staff = staff.filter(acknowledged_at__isnull=chosen["state"] == "waiting")
    context = {
        "title": _("Register of acknowledgements"),
        "caption": f"{slip} · {slip.book}",
        "slip": slip,
        "filters": filters,
        "stations": circulation.by_station(slip, request.user).filter(waiting__gt=0),
        "page": page_of(request, staff, _ON_PAPER if "whole" in request.GET else _ON_SCREEN),
        "now": timezone.now(),
    }
    return render(request, "rulebook/register.html", context)
