from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.models import Standing, Status
from competency.certificates.rules.status import NOT_CLEARED
from core.errors import Refusal
from core.pages.lists import page_of
from core.pages.ticks import Ticks
from core.staff.access import SignedInRequest, allow
from core.staff.roles import RECORD_READERS, Role
from dfcc_training.portal.staff_list import medicals, services
from dfcc_training.portal.staff_list.actions import NextActions
from dfcc_training.portal.staff_list.forms import HEADINGS, StaffFilters
from dfcc_training.portal.staff_list.headings import Headings
from dfcc_training.portal.staff_list.queries import rows_of

_READY_MADE = (NOT_CLEARED, Status.DUE.value, Status.ON_EXTENSION.value)


@allow(*RECORD_READERS)
def register(request: SignedInRequest) -> HttpResponse:
    user, ticks = request.user, Ticks(request, "person")
    filters = StaffFilters(request.GET, user=user)
    if request.method == "POST":
        return ticks.turn() or _act(request, filters, ticks)
    status = filters.chosen().get("status")
    standings = filters.narrow(Standing.objects.visible_to(user).in_service())
    staff, due, medical = Headings(standings), medicals.due_among(standings), status == medicals.MEDICAL_DUE
    headings = dict.fromkeys((*_READY_MADE, status) if status and not medical else _READY_MADE)
    counts = staff.figures(*headings) | {medicals.MEDICAL_DUE: due.count()}
    headings[medicals.MEDICAL_DUE] = None
    listed = due if medical else staff.most_urgent_first(status)
    page = page_of(request, listed.values_list("pk", flat=True), total=counts[status or "all"])
    rows = rows_of(list(page), user)
    actions, saved, query = NextActions(user, rows), list(user.saved_filters.all()), filters.query()
    context = {
        "title": _("Staff"),
        "filters": filters,
        "everyone": counts["all"],
        "figures": [(heading, HEADINGS[heading], counts[heading]) for heading in headings],
        "status": status,
        "saved": saved,
        "query": query,
        "is_saved": any(each.query == query for each in saved),
        "page": page,
        "rows": medicals.with_steps(rows, user) if medical else [(row, actions.of(row)) for row in rows],
        "ticks": ticks.showing(page),
        "issues": user.holds(Role.PRINCIPAL),
    }
    return render(request, "portal/staff_list/index.html", context)


def _act(request: SignedInRequest, filters: StaffFilters, ticks: Ticks) -> HttpResponse:
    try:
        if "name" in request.POST:
            services.save_filter(actor=request.user, name=request.POST["name"], query=filters.query())
        elif "remove" in request.POST:
            services.remove_filter(actor=request.user, query=request.POST["remove"].replace("\0", ""))
        elif "issue" in request.POST:
            return redirect(reverse("certificates:issue", query={"person": ticks.ids}))
    except Refusal as refusal:
        messages.warning(request, str(refusal))
    return redirect(request.get_full_path())
