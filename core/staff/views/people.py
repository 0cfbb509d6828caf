from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.forms import model_to_dict
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core.asking import gather
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.first_passwords.services import issue_slip
from core.staff.first_passwords.views import slips_page
from core.staff.forms import ChangePersonForm, NewPersonForm, PeopleFilters
from core.staff.models import Person
from core.staff.roles import Role
from core.staff.services import accounts, people
from core.staff.signals import medical_due_asked


def visible_person(request: SignedInRequest, pk: int) -> Person:
    return get_object_or_404(
        Person.objects.visible_to(request.user).select_related("place__parent__parent"), pk=pk
    )


def person_frame(person: Person) -> dict[str, Any]:
    """The caption and back link of a form about a person."""
    return {"caption": person, "back": person.get_absolute_url()}


def _saved(request: SignedInRequest, person: Person) -> HttpResponse:
    messages.success(request, _("Saved."))
    return redirect(person)


@allow(Role.ADMIN)
def index(request: SignedInRequest) -> HttpResponse:
    filters = PeopleFilters(request.GET, user=request.user)
    chosen = filters.chosen()
    found = Person.objects.visible_to(request.user).search(chosen.get("q", "")).select_related("place")
    if "place" in chosen:
        found = found.posted_in(chosen["place"])
    context = {"title": _("People"), "filters": filters, "page": page_of(request, found)}
    return render(request, "staff/people.html", context)


@allow(Role.ADMIN)
def add(request: SignedInRequest) -> HttpResponse:
    return form_page(
        request,
        bind(NewPersonForm, request, user=request.user),
        lambda entered: _saved(request, people.add_person(actor=request.user, **entered)),
        title=_("Add a person"),
        button=_("Save"),
        back=reverse("staff:people"),
    )


@allow(Role.ADMIN)
def change(request: SignedInRequest, pk: int) -> HttpResponse:
    person = visible_person(request, pk)
    save = partial(people.change_person, actor=request.user, person=person)
    stored = model_to_dict(person, people.DETAILS) | {"mobile": person.mobile_shown}
    form = bind(ChangePersonForm, request, user=request.user, person=person, change=save, initial=stored)
    if said := gather(medical_due_asked, Person, person=person):
        form.fields["medical_due_on"].help_text = " ".join(said)
    return form_page(
        request,
        form,
        lambda entered: _saved(request, save(**entered)),
        template="staff/change.html",
        editing=True,
        title=_("Change details"),
        button=_("Save"),
        **person_frame(person),
    )


@allow(Role.ADMIN)
def password_code(request: SignedInRequest, pk: int) -> HttpResponse:
    person = visible_person(request, pk)
    accounts.check_open(person)

    def act(entered: dict[str, Any]) -> HttpResponse:
        slip = issue_slip(actor=request.user, person=person)
        return slips_page(request, [slip], back=person.get_absolute_url())

    return form_page(
        request,
        bind(forms.Form, request),
        act,
        title=_("Password code"),
        button=_("Make a code"),
        intro=_("With a one-time code this person chooses a password. Any earlier code stops working."),
        **person_frame(person),
    )


@allow_signed_in
def suggest(request: SignedInRequest) -> HttpResponse:
    text = request.GET.get(request.GET.get("field", "q"), "")[:100]
    found = Person.objects.findable_by(request.user).in_service().search(text).select_related("place")
    return render(request, "staff/suggestions.html", {"people": found[:10] if text.strip() else []})
