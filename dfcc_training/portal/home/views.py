from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow_signed_in
from dfcc_training.portal.home.needs.rows import groups_for, rows_of
from dfcc_training.portal.home.panels import panels_for
from dfcc_training.portal.home.reader import Reader


@allow_signed_in
def home(request: SignedInRequest) -> HttpResponse:
    return render(request, "portal/home.html", panels_for(request.user))


@allow_signed_in
def needs(request: SignedInRequest) -> HttpResponse:
    page = page_of(request, groups_for(Reader(request.user)))
    context = {"title": _("Needs you"), "page": page, "needs": rows_of(list(page)), "filled": True}
    return render(request, "portal/home/all_needs.html", context)
