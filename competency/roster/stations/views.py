from datetime import date

from django.shortcuts import get_object_or_404
from django.urls import reverse

from competency.roster.stations.forms import InView
from competency.roster.stations.queries import stations_of
from core.staff.access import SignedInRequest
from core.staff.models import Person, Place


def station_for(user: Person, pk: int) -> Place:
    return get_object_or_404(stations_of(user).select_related("parent__parent"), pk=pk)


def grid_url(request: SignedInRequest, station: Place, day: date) -> str:
    query = {"day": day.isoformat()} | ({"month": "1"} if InView(request.GET).chosen().get("month") else {})
    return reverse("roster:station", args=[station.pk], query=query)
