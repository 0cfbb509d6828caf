from typing import Any

from django.contrib import messages
from django.forms import model_to_dict
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from core.staff.forms import PolicyForm
from core.staff.models import Policy
from core.staff.roles import Role
from core.staff.services.policy import change_policy


@allow(Role.ADMIN)
def change(request: SignedInRequest) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        change_policy(actor=request.user, **entered)
        messages.success(request, _("Saved."))
        return redirect("staff:settings")

    form = bind(PolicyForm, request, initial=model_to_dict(Policy.current()))
    return form_page(
        request,
        form,
        act,
        title=_("Settings"),
        button=_("Save"),
        template="staff/settings.html",
        editing=True,
    )
