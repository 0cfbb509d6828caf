"""Reading a slip, and bringing it to the notice of staff."""

from datetime import UTC, datetime

from django.contrib import messages
from django.db.models import Q
from django.forms import Form
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core import uploads
from core.pages.forms import bind, form_page
from core.pages.lists import Filters, page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from quizzes.rulebook import circulation
from quizzes.rulebook.comparing import comparisons
from quizzes.rulebook.models import EDITORS, ISSUERS, Circular, Slip
from quizzes.rulebook.permissions import check_acknowledge, check_circulate, check_redate
from quizzes.rulebook.services import publishing, redating

_NEVER = datetime.min.replace(tzinfo=UTC)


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
    circulars = (
        Circular.objects.visible_to(user).search(filters.chosen().get("q", "")).select_related("voiding")
    )
    owed = circulation.unacknowledged([user.pk]).get(user.pk, [])
    listed: list[Slip | Circular] = [
        *circulars.defer("text", "text_hi"),
        *slips.order_by("book_id", "-number"),
    ]
    # What the reader owes comes first, then drafts, then the latest that was put to staff.
    listed.sort(
        key=lambda each: (
            each in owed,
            isinstance(each, Slip) and each.is_draft,
            each.circulated_at or _NEVER,
        ),
        reverse=True,
    )
    context = {
        "title": _("Slips and circulars"),
        "filters": filters,
        "page": page_of(request, listed),
        "owed": owed,
        "acknowledged": set(user.acknowledgements.filter(voiding=None).values_list("slip", "circular")),
        "edits": user.holds(*EDITORS),
        "issues": user.holds(*ISSUERS),
    }
    return render(request, "rulebook/slips.html", context)


@allow_signed_in
def slip(request: SignedInRequest, pk: int) -> HttpResponse:
    user, slip = request.user, visible_slip(request, pk)
    context = {
        "title": str(slip),
        "slip": slip,
        "comparisons": comparisons(slip),
        "acknowledgement": slip.acknowledgements.filter(person=user, voiding=None).first(),
        "acknowledges": not refusal_of(check_acknowledge, user, slip),
        "circulates": not refusal_of(check_circulate, user, slip),
        "redates": not refusal_of(check_redate, user, slip),
        "redatings": redating.redatings(slip),
        "oversees": slip.circulated_at and user.holds(*circulation.REGISTER_READERS),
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
