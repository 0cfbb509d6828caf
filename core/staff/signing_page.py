"""The pages of every signature: the form, then a review that asks for the password."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.errors import Refusal
from core.pages import drafts, stale
from core.pages.fields import KeptFileField
from core.pages.forms import add_refusal, form_page
from core.staff.access import SignedInRequest
from core.staff.signing import Signer, Statement, identify
from core.throttle.clients import client_address

_OWN_FIELDS = ("csrfmiddlewaretoken", "step", "password", "reviewed")


class PasswordForm(forms.Form):
    password = forms.CharField(
        label=_("Your password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )


def signing_page(
    request: SignedInRequest,
    form: forms.BaseForm,
    draft: Callable[[dict[str, Any]], Statement],
    perform: Callable[[Signer, dict[str, Any]], HttpResponse],
    *,
    title: StrOrPromise,
    **context: Any,
) -> HttpResponse:
    """Takes the same further arguments as `form_page`."""
    step = request.POST.get("step")

    def review(entered: dict[str, Any]) -> HttpResponse:
        if step == "change":
            guards = [(name, request.POST.get(name)) for name in (drafts.FIELD, stale.FIELD)]
            template = context.get("template", "layouts/form.html")
            return render(request, template, {"form": form, "guards": guards, **page})
        proof = PasswordForm(request.POST if step == "sign" else None)
        if proof.is_valid():
            reviewed = request.POST.get("reviewed", "")
            password, address = proof.cleaned_data["password"], client_address(request)
            try:
                return perform(identify(request.user, password, address=address, reviewed=reviewed), entered)
            except Refusal as refusal:
                add_refusal(proof, refusal)
        shown = {"statement": draft(entered), "form": proof, "carried": _carried(request, form)}
        return render(request, "staff/review.html", page | shown)

    page: dict[str, Any] = {"title": title, "button": _("Review and sign"), **context}
    return form_page(request, form, review, **page)


def _carried(request: SignedInRequest, form: forms.BaseForm) -> list[tuple[str, str]]:
    """What was entered, to travel through the review page."""
    posted = [(name, value) for name, values in request.POST.lists() for value in values]
    files = [
        (f"{name}_kept", field.widget.kept)
        for name, field in form.fields.items()
        if isinstance(field, KeptFileField)
    ]
    return [(name, value) for name, value in posted if name not in _OWN_FIELDS] + files
