from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from core.staff.access import SignedInRequest, allow
from core.staff.roles import Role
from dfcc_training.portal.setup.checklist import checklist_for


@allow(Role.ADMIN)
def checklist(request: SignedInRequest) -> HttpResponse:
    context = {"title": _("Setting up"), "checklist": checklist_for(request.user)}
    return render(request, "setup/page.html", context)
