from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from competency.requirements.clearance import own_station
from competency.roster.posts.queries import needs_of
from competency.roster.stations.permissions import keeps
from competency.roster.stations.queries import stations_of
from core.staff.access import SignedInRequest, allow_signed_in
from dfcc_training.portal.station.cards import Visit, cards_for


@allow_signed_in
def show(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    readable = stations_of(user).select_related("parent__parent")
    if user.place_id == pk and own_station(user) and not readable.filter(pk=pk).exists():
        return redirect("roster:board", pk)
    station = get_object_or_404(readable, pk=pk)
    visit = Visit(user, station, needs_of(station), keeps(user, station))
    context = {
        "title": str(station),
        "caption": " · ".join(map(str, station.lineage[1:])),
        "station": station,
        "may_write": visit.may_write,
        "cards": cards_for(visit),
    }
    return render(request, "portal/station.html", context)
