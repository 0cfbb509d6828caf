from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from competency.certificates.forms import RegisterFilters
from competency.certificates.models import Certificate, Standing
from competency.certificates.models.standing import StandingQuerySet
from competency.certificates.services.issuing import BATCH_LIMIT
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from core.staff.models import Signature
from core.staff.roles import RECORD_READERS, Role

_SHOWN = (
    *("last_day", "revoked", "certificate__number", "certificate__entered_late"),
    *(f"person__{name}" for name in ("name", "employee_id", "post", "grade", "place")),
)


@allow(*RECORD_READERS)
def register(request: SignedInRequest) -> HttpResponse:
    filters = RegisterFilters(request.GET, user=request.user)
    chosen = filters.chosen()
    standings = Standing.objects.visible_to(request.user).in_service()
    standings = standings.matching(text=chosen.get("q"), place=chosen.get("place"), cadre=chosen.get("cadre"))
    listed = standings.of_status(chosen["status"]) if "status" in chosen else standings
    counts = standings.counts()
    total = counts[chosen["status"]] if "status" in chosen else sum(counts.values())
    page = page_of(request, listed.most_urgent_first().values_list("pk", flat=True), total=total)
    page.object_list = list(_rows(list(page)))
    context = {
        "title": _("Competency register"),
        "filters": filters,
        "counts": counts,
        "chosen_status": chosen.get("status"),
        "page": page,
        "issues": request.user.holds(Role.PRINCIPAL),
    }
    return render(request, "certificates/register.html", context)


def _rows(people: list[int]) -> StandingQuerySet:
    """Apart from the sorting, so that only one page of the railway is joined."""
    rows = Standing.objects.filter(person__among=people).with_status().most_urgent_first()
    return rows.select_related("person__place", "certificate").only(*_SHOWN)


@allow(*RECORD_READERS)
def batch(request: SignedInRequest, pk: int) -> HttpResponse:
    """The certificates issued under one signature."""
    signature = Signature.objects.filter(pk=pk)
    certificates = (
        Certificate.objects.visible_to(request.user)
        .filter(signature__in=signature, replaced=None)
        .with_state()
        .order_by("id")
    )
    context = {
        "title": _("Certificates under one signature"),
        "page": page_of(request, certificates, BATCH_LIMIT),
    }
    return render(request, "certificates/batch.html", context)
