from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from competency.certificates.forms import RegisterFilters
from competency.certificates.models import Certificate, Standing
from competency.certificates.services.issuing import BATCH_LIMIT
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from core.staff.models import Signature
from core.staff.roles import RECORD_READERS, Role


@allow(*RECORD_READERS)
def register(request: SignedInRequest) -> HttpResponse:
    filters = RegisterFilters(request.GET, user=request.user)
    chosen = filters.chosen()
    standings = Standing.objects.visible_to(request.user).in_service()
    standings = standings.matching(text=chosen.get("q"), place=chosen.get("place"), cadre=chosen.get("cadre"))
    listed = standings.of_status(chosen["status"]) if "status" in chosen else standings.with_status()
    context = {
        "title": _("Competency register"),
        "filters": filters,
        "counts": standings.counts(),
        "chosen_status": chosen.get("status"),
        "page": page_of(request, listed.most_urgent_first().select_related("person__place", "certificate")),
        "issues": request.user.holds(Role.PRINCIPAL),
    }
    return render(request, "certificates/register.html", context)


@allow(*RECORD_READERS)
def batch(request: SignedInRequest, pk: int) -> HttpResponse:
    """The certificates issued under one signature."""
    signature = Signature.objects.filter(pk=pk)
    certificates = (
        Certificate.objects.visible_to(request.user)
        .filter(signature__in=signature)
        .with_state()
        .order_by("id")
    )
    context = {
        "title": _("Certificates under one signature"),
        "page": page_of(request, certificates, BATCH_LIMIT),
    }
    return render(request, "certificates/batch.html", context)
