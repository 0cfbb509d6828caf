from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from competency.refreshers.courses.permissions import ORGANISERS
from competency.refreshers.figures import queries
from core.staff.access import SignedInRequest, allow


@allow(*ORGANISERS)
def pass_rates(request: SignedInRequest) -> HttpResponse:
    institutes = request.user.place_ids(*ORGANISERS)
    rates = {"courses": queries.by_course(institutes), "rules": queries.by_rule(institutes)}
    return render(request, "refreshers/figures/page.html", {"title": _("Pass rates"), "rates": rates})
