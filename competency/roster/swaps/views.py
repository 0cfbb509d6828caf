from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from competency.roster.duties.permissions import check_swap
from competency.roster.duties.views import confirm, duty_for
from competency.roster.models import Route
from competency.roster.stations import permissions
from competency.roster.stations.forms import DayChoice
from competency.roster.stations.views import grid_url
from competency.roster.swaps import services
from competency.roster.swaps.forms import SwapForm
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow


@allow(*permissions.WRITERS)
def swap(request: SignedInRequest, pk: int) -> HttpResponse:
    duty = duty_for(request.user, pk)
    check_swap(request.user, duty)
    days = DayChoice(request.GET if "day" in request.GET else None, initial={"day": duty.day})
    partners = services.partners(duty, days.or_else(duty.day)).visible_to(request.user)

    def save(entered: dict[str, Any]) -> HttpResponse:
        for new in services.swap(actor=request.user, duty=duty, route=Route.PAGE, **entered):
            confirm(request, new)
        return redirect(grid_url(request, duty.station, duty.day))

    return form_page(
        request,
        bind(SwapForm, request, partners=partners),
        save,
        title=_("Swap a duty"),
        button=_("Swap"),
        template="roster/swap.html",
        caption=duty.station,
        back=duty.get_absolute_url(),
        duty=duty,
        days=days,
        has_partners=partners.exists(),
    )
