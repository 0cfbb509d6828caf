"""The offer to bring back what was displaced."""

from collections.abc import Collection
from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from competency.roster.displacement.plan import BroughtBack, plan_return
from competency.roster.displacement.services import bring_back
from competency.roster.models import Route
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest


def report(request: SignedInRequest, done: BroughtBack) -> None:
    if done.back:
        words = _("Back on the roster: %(back)s. Relief duties released: %(released)s.")
        messages.success(request, words % {"back": len(done.back), "released": len(done.released)})
    if done.left_off:
        duty, refusal = done.left_off[0]
        words = _("Could not come back: %(count)s. The first is %(duty)s. %(why)s")
        messages.warning(request, words % {"count": len(done.left_off), "duty": duty, "why": refusal})


def offer_page(
    request: SignedInRequest, cause: str, days: Collection[date], *, caption: object, back: str
) -> HttpResponse:
    def act(_entered: dict[str, Any]) -> HttpResponse:
        report(request, bring_back(request.user, cause, days, Route.PAGE))
        return redirect(back)

    return form_page(
        request,
        bind(forms.Form, request),
        act,
        title=_("Bring back leave and duties"),
        button=_("Bring them back"),
        template="roster/absences/offer.html",
        caption=caption,
        back=back,
        plan=plan_return(request.user, cause, days),
    )
