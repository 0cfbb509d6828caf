from django.http import HttpResponse
from django.shortcuts import render

from core.staff.access import SignedInRequest, allow_signed_in
from dfcc_training.portal.panels import panels_for


@allow_signed_in
def home(request: SignedInRequest) -> HttpResponse:
    return render(request, "portal/home.html", panels_for(request.user))
