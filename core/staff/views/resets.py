"""Asking for the reset of an account, and deciding it."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from core.staff.account_forms import ResetForm
from core.staff.authority import refusal_of
from core.staff.first_passwords.services import slip_for
from core.staff.first_passwords.views import slips_page
from core.staff.models import AccountReset
from core.staff.roles import Role
from core.staff.services import accounts, resets
from core.staff.views.people import person_frame, visible_person


@allow(Role.ADMIN)
def ask(request: SignedInRequest, pk: int) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        return redirect("staff:decide_reset", resets.ask(actor=request.user, person=person, **entered).pk)

    person = visible_person(request, pk)
    if waiting := AccountReset.objects.waiting().filter(person=person).first():
        return redirect("staff:decide_reset", waiting.pk)
    resets.check_may_take_part(request.user, person)
    intro = _(
        "A reset clears this person's password, second factor, sign-ins and tokens. "
        "A second administrator must approve it, and the owner is told."
    )
    return form_page(
        request,
        bind(ResetForm, request),
        act,
        title=_("Reset account"),
        button=_("Ask for a reset"),
        intro=accounts.or_from_server(intro, person),
        **person_frame(person),
    )


@allow(Role.ADMIN)
def decide(request: SignedInRequest, pk: int) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        if request.POST.get("decision") != "approve":
            resets.decline(actor=request.user, reset=reset)
            messages.success(request, _("The request is closed. The account is unchanged."))
            return redirect(reset.person)
        slip = slip_for(reset.person, resets.approve(actor=request.user, reset=reset))
        return slips_page(request, [slip], back=reset.person.get_absolute_url())

    reset = get_object_or_404(AccountReset.objects.visible_to(request.user), pk=pk)
    return form_page(
        request,
        bind(forms.Form, request),
        act,
        title=_("Reset account"),
        button=_("Approve the reset"),
        template="staff/decide_reset.html",
        reset=reset,
        waiting=AccountReset.objects.waiting().filter(pk=pk).exists(),
        barred=refusal_of(resets.check_may_approve, request.user, reset),
        **person_frame(reset.person),
    )
