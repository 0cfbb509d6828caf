"""The one form layout, and the page that holds a form."""

from collections.abc import Callable
from typing import Any, TypeVar

from django import forms
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django_stubs_ext import StrOrPromise

from core.errors import Refusal
from core.pages import drafts, stale

F = TypeVar("F", bound=forms.BaseForm)


class Renderer(TemplatesSetting):
    form_template_name = "parts/form.html"
    field_template_name = "parts/field.html"


def bind(form_class: type[F], request: HttpRequest, **options: Any) -> F:
    """The form with what was posted, or empty."""
    if request.method == "POST":
        return form_class(request.POST, request.FILES, **options)
    return form_class(**options)


def add_refusal(form: forms.BaseForm, refusal: Refusal) -> None:
    form.add_error(refusal.field if refusal.field in form.fields else None, str(refusal))


def guards_sent(request: HttpRequest) -> list[tuple[str, str]]:
    """For a form that is shown again unsaved, as with more rows: it is still the page first opened."""
    return [(name, request.POST.get(name, "")) for name in (drafts.FIELD, stale.FIELD)]


def form_page(
    request: HttpRequest,
    form: forms.BaseForm,
    act: Callable[[dict[str, Any]], HttpResponse],
    *,
    title: StrOrPromise,
    button: StrOrPromise,
    template: str = "layouts/form.html",
    editing: bool = False,
    **context: Any,
) -> HttpResponse:
    """Runs `act` on valid input. A refusal returns to the form, with the input kept.

    The default template also shows `caption`, `intro`, and a `back` address. With `editing`, the form's
    `initial` is a stored record, and a page opened before that record last changed is not taken.
    """
    if editing and request.method == "POST":
        stale.check(request, form)
    if form.is_valid():
        try:
            return act(form.cleaned_data)
        except Refusal as refusal:
            add_refusal(form, refusal)
    draft = drafts.restore(request, form) if request.method == "GET" else None
    guards = {drafts.FIELD: drafts.mark_of(request)}
    if editing:
        guards[stale.FIELD] = (draft and draft.get(stale.FIELD)) or stale.stamp(form)
    page = {"form": form, "title": title, "button": button, "guards": guards.items()}
    return render(request, template, page | context)
