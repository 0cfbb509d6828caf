from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from competency.roster.duties.views import saving
from competency.roster.relief import openings, services
from competency.roster.relief.forms import ReliefForm, WhichPost
from competency.roster.relief.queries import offer_for
from competency.roster.stations import permissions
from competency.roster.stations.views import grid_url, station_for
from core.errors import Refusal
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from core.staff.posts import Cadre


@allow(*permissions.WRITERS)
def empty_post(request: SignedInRequest) -> HttpResponse:
    which = WhichPost(request.GET)
    if not which.is_valid():
        raise Http404
    station = station_for(request.user, which.cleaned_data["station"])
    permissions.check_keeper(request.user, station)
    post: dict[str, Any] = which.cleaned_data | {"station": station}
    back = grid_url(request, station, post["day"])
    try:
        opening = openings.of_empty_post(**post)
    except Refusal as refusal:
        messages.warning(request, str(refusal))
        return redirect(back)
    return form_page(
        request,
        bind(ReliefForm, request, user=request.user),
        saving(request, services.fill_post, **post),
        title=_("Fill an unmanned shift"),
        caption=station,
        button=_("Give the post"),
        template="roster/relief.html",
        back=back,
        cadre=Cadre(opening.cadre).label,
        offer=offer_for(request.user, opening),
    )
