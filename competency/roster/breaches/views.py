from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from competency.roster.breaches.forms import BreachFilters
from competency.roster.breaches.services import breaches_for
from competency.roster.models import ROSTER_READERS
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from core.staff.models import Person, Place


@allow(*ROSTER_READERS)
def breaches(request: SignedInRequest) -> HttpResponse:
    filters = BreachFilters(request.GET)
    chosen, found = filters.chosen(), breaches_for(request.user)
    if words := chosen.get("q"):
        found = found.filter(
            Q(person__in=Person.objects.search(words)) | Q(station__in=Place.objects.search(words))
        )
    if "reason" in chosen:
        found = found.filter(reason=chosen["reason"])
    if "going_on" in chosen:
        found = found.filter(ends_at=None)
    context = {"title": _("Breaches"), "filters": filters, "page": page_of(request, found)}
    return render(request, "roster/breaches.html", context)
