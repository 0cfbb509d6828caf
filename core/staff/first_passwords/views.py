from typing import Any
from urllib.parse import urlsplit

from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.pages.addresses import site_of, way_back
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.pages.shown_once import shown_once
from core.qr import qr_svg
from core.staff.access import SignedInRequest, allow
from core.staff.first_passwords import services
from core.staff.first_passwords.forms import FirstCodesForm
from core.staff.models import Place
from core.staff.roles import Role


def _address(request: HttpRequest) -> dict[str, Any]:
    site = site_of(request)
    only_here = urlsplit(site).hostname in ("localhost", "127.0.0.1", "::1")
    path = reverse("staff:use_code")
    return {"site": site, "path": path, "only_here": only_here}


def slips_page(request: HttpRequest, slips: list[services.CodeSlip], *, back: str) -> HttpResponse:
    address = _address(request)
    qr = qr_svg(address["site"] + address["path"])
    context = {"title": gettext_lazy("Password codes"), "slips": slips, "back": back, "qr": qr, **address}
    return shown_once(request, lambda: render(request, "staff/code_slips.html", context))


@allow(Role.ADMIN)
def first_codes(request: SignedInRequest) -> HttpResponse:
    back = way_back(request, reverse("staff:first_codes"))
    places = Place.objects.visible_to(request.user).filter(kind__in=services.PLACE_KINDS)
    waiting = places.filter(people__in=services.without_password()).annotate(waiting=Count("people"))
    return form_page(
        request,
        bind(FirstCodesForm, request, user=request.user, initial={"place": request.GET.get("place")}),
        lambda entered: slips_page(
            request, services.issue_first_codes(actor=request.user, **entered), back=back
        ),
        title=_("First passwords"),
        button=_("Make the slips"),
        template="staff/first_codes.html",
        officers=services.officers_without_password().count(),
        page=page_of(request, waiting.order_by("name", "id")),
        **_address(request),
    )
