from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.debug import sensitive_post_parameters

from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.pages.shown_once import shown_once
from core.staff import tokens
from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.models import ApiToken, Person
from core.staff.roles import Role
from core.staff.token_forms import TokenFilters, TokenForm
from core.throttle.clients import client_address


@allow_signed_in
def index(request: SignedInRequest) -> HttpResponse:
    filters = TokenFilters(request.GET)
    chosen = filters.chosen()
    found = ApiToken.objects.visible_to(request.user).select_related("person").order_by("-id")
    has_any = found.exists()
    if "q" in chosen:
        found = found.filter(Q(name__mentions=chosen["q"]) | Q(person__in=Person.objects.search(chosen["q"])))
    context = {
        "title": _("API tokens"),
        "filters": filters if has_any else None,
        "page": page_of(request, found if "ended" in chosen else found.live()),
        "administers": request.user.holds(Role.ADMIN),
    }
    return render(request, "staff/tokens.html", context)


@allow_signed_in
@sensitive_post_parameters()
def add(request: SignedInRequest) -> HttpResponse:
    def make(entered: dict[str, Any]) -> HttpResponse:
        tokens.confirm_owner(request.user, entered.pop("password"), address=client_address(request))
        secret = tokens.create_token(actor=request.user, person=request.user, **entered)
        context = {
            "title": gettext_lazy("Your new token"),
            "secret": secret,
            "token": tokens.record_of(secret),
        }
        return shown_once(request, lambda: render(request, "staff/new_token.html", context))

    return form_page(
        request,
        bind(TokenForm, request),
        make,
        title=_("Make a token"),
        intro=_("A program that holds the token acts in your name, and sees what you see. It cannot sign."),
        button=_("Make a token"),
        back=reverse("staff:tokens"),
    )


@allow_signed_in
def revoke(request: SignedInRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(ApiToken.objects.visible_to(request.user), pk=pk)

    def end(_entered: object) -> HttpResponse:
        tokens.revoke_token(actor=request.user, token=token)
        messages.success(request, _("The token is revoked."))
        return redirect("staff:tokens")

    return form_page(
        request,
        bind(forms.Form, request),
        end,
        title=_("Revoke the token"),
        caption=f"{token.person}: {token}",
        intro=_("Any program that uses it stops working at once. This cannot be undone."),
        button=_("Revoke the token"),
        back=reverse("staff:tokens"),
    )
