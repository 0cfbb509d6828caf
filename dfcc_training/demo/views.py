from django.contrib.auth import login
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from core.staff.access import allow_anyone
from core.staff.models import Person, Policy
from dfcc_training.demo.people import ACCOUNTS


@allow_anyone
@require_POST
def sign_in(request: HttpRequest) -> HttpResponse:
    """One click, in a database that the demo's builder made and in no other."""
    account = request.POST.get("account")
    if not Policy.current().is_demo or account not in ACCOUNTS:
        raise Http404
    login(request, get_object_or_404(Person, username=account))
    return redirect("portal:home")
