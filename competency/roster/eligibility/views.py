from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from competency.roster.eligibility.validity import as_told_to, cover_at
from competency.roster.models import ROSTER_READERS
from competency.roster.stations.views import station_for
from core.staff.access import SignedInRequest, allow


@allow(*ROSTER_READERS)
@never_cache
def covered(request: SignedInRequest, pk: int) -> HttpResponse:
    station, now = station_for(request.user, pk), timezone.now()
    people = as_told_to(request.user, station, cover_at(station, now))
    context = {
        "title": _("Who is cleared"),
        "caption": station,
        "station": station,
        "now": now,
        "covered": [each for each in people if not each.cover.lacking],
        "barred": [each for each in people if each.cover.lacking],
    }
    return render(request, "roster/covered.html", context)
