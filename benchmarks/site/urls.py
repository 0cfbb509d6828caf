from functools import cache
from typing import Any

from django.http import HttpResponse
from django.template import engines
from django.urls import path
from django.utils import timezone

from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.models import Person, Place
from dfcc_training import urls


@cache
def _page() -> Any:
    return engines["django"].from_string("<h1>{{ user.name }}</h1><p>{{ place.name }}</p>")


@allow_signed_in
def baseline(request: SignedInRequest) -> HttpResponse:
    """The least that a signed-in page can do: one UPDATE, one SELECT and one small template."""
    Person.objects.filter(pk=request.user.pk).update(last_login=timezone.now())
    place = Place.objects.get(pk=request.user.place_id or 0)
    return HttpResponse(_page().render({"place": place}, request))


# First, so that the baseline pays least for finding its view.
urlpatterns = [path("baseline/", baseline), *urls.urlpatterns]
