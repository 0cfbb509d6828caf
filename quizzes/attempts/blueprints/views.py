from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.pages.forms import bind, form_page, guards_sent
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from core.staff.authority import refusal_of
from quizzes.attempts.blueprints import queries, services
from quizzes.attempts.blueprints.forms import AssignForm, BlueprintFilters, BlueprintForm, CandidateFilters
from quizzes.attempts.blueprints.permissions import check_assign, check_edit, fixed_terms
from quizzes.attempts.blueprints.shortfalls import Outlook
from quizzes.attempts.blueprints.terms import Part, Terms
from quizzes.attempts.models import SETTERS, Assignment, Mode, Quiz, Review
from quizzes.bank.models import APPROVERS

_BLANK = Terms(
    title="",
    mode=Mode.EXAM,
    parts=[Part(questions=10)],
    minutes=20,
    # Or the first to finish would have the right answers while the rest are still writing.
    review=Review.AFTER_SITTING,
    assigned_only=True,
)


def _visible(request: SignedInRequest, pk: int) -> Quiz:
    return get_object_or_404(Quiz.objects.visible_to(request.user).prefetch_related("parts__rule"), pk=pk)


@allow(*SETTERS)
def index(request: SignedInRequest) -> HttpResponse:
    filters = BlueprintFilters(request.GET)
    chosen = filters.chosen()
    quizzes = Quiz.objects.visible_to(request.user).filter(
        withdrawn_at__isnull=chosen.get("show") != "withdrawn"
    )
    if chosen.get("show") == "mine":
        quizzes = quizzes.filter(owner=request.user)
    if "mode" in chosen:
        quizzes = quizzes.filter(mode=chosen["mode"])
    if "q" in chosen:
        quizzes = quizzes.search(chosen["q"])
    quizzes = quizzes.select_related("owner").prefetch_related("parts__rule").order_by("mode", "-id")
    page, outlook = page_of(request, quizzes), Outlook()
    rows = [(quiz, outlook.of(quiz)) for quiz in page]
    context = {"title": _("Paper patterns"), "filters": filters, "page": page, "rows": rows}
    return render(request, "blueprints/index.html", context)


@allow(*SETTERS)
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    user, quiz = request.user, _visible(request, pk)
    asked, outlook = queries.candidates(user, quiz), Outlook()
    context = {
        "title": str(quiz),
        "caption": quiz.get_mode_display(),
        "quiz": quiz,
        "shortfalls": outlook.of(quiz),
        "exposure": outlook.exposure(quiz),
        "approves": user.holds(*APPROVERS),
        "may_edit": not refusal_of(check_edit, user, quiz),
        "may_assign": not refusal_of(check_assign, user, quiz),
        "asked": asked.count(),
        "sat": asked.filter(sat=True).count(),
    }
    return render(request, "blueprints/detail.html", context)


def _editor(request: SignedInRequest, form: BlueprintForm, title: str, quiz: Quiz | None) -> HttpResponse:
    def save(entered: dict[str, Any]) -> HttpResponse:
        if quiz:
            saved = services.edit(actor=request.user, quiz=quiz, **entered)
        else:
            saved = services.create(actor=request.user, terms=Terms(**entered))
        messages.success(request, _("The paper pattern is saved."))
        return redirect(saved.blueprint_url)

    back = quiz.blueprint_url if quiz else reverse("attempts:blueprints")
    page: dict[str, Any] = {"title": title, "button": _("Save the paper pattern"), "back": back, "quiz": quiz}
    if "more" in request.POST:
        # Asking for more rows is not yet a claim that the form is complete.
        form.errors.clear()
        return render(request, "blueprints/form.html", {"form": form, "guards": guards_sent(request), **page})
    return form_page(request, form, save, template="blueprints/form.html", editing=quiz is not None, **page)


@allow(*SETTERS)
def create(request: SignedInRequest) -> HttpResponse:
    return _editor(request, bind(BlueprintForm, request, terms=_BLANK), _("Set a test"), None)


@allow(*SETTERS)
def copy(request: SignedInRequest, pk: int) -> HttpResponse:
    terms = services.terms_for_copy(_visible(request, pk))
    return _editor(request, bind(BlueprintForm, request, terms=terms), _("Copy the test"), None)


@allow(*SETTERS)
def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    quiz = _visible(request, pk)
    check_edit(request.user, quiz)
    form = bind(BlueprintForm, request, terms=Terms.of(quiz), fixed=fixed_terms(quiz))
    return _editor(request, form, _("Edit the paper pattern"), quiz)


@allow(*SETTERS)
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    quiz = _visible(request, pk)
    check_edit(request.user, quiz)
    return form_page(
        request,
        bind(forms.Form, request),
        lambda _entered: redirect(services.withdraw(actor=request.user, quiz=quiz).blueprint_url),
        title=_("Withdraw the test"),
        button=_("Withdraw the test"),
        caption=quiz,
        intro=_("Nobody can start it again. Papers already started run on, and results stay on record."),
        back=quiz.blueprint_url,
    )


@allow(*SETTERS)
def assign(request: SignedInRequest, pk: int) -> HttpResponse:
    quiz = _visible(request, pk)
    check_assign(request.user, quiz)

    def act(entered: dict[str, Any]) -> HttpResponse:
        told = services.assign(actor=request.user, quiz=quiz, **entered)
        messages.success(request, _("Assigned. Staff newly told: %(count)s.") % {"count": told})
        return redirect("attempts:assigned", quiz.pk)

    return form_page(
        request,
        bind(AssignForm, request, user=request.user, quiz=quiz),
        act,
        title=_("Assign the test"),
        button=_("Assign and tell them"),
        caption=quiz,
        intro=_("Choose a place, people, or both. At a place, it goes to all staff of the test's cadre."),
        back=quiz.blueprint_url,
    )


@allow(*SETTERS)
def assigned(request: SignedInRequest, pk: int) -> HttpResponse:
    user, quiz, filters = request.user, _visible(request, pk), CandidateFilters(request.GET)
    chosen = filters.chosen()
    people = queries.candidates(user, quiz).search(chosen.get("q", ""))
    page = page_of(request, people.filter(sat=chosen["sat"] == "yes") if "sat" in chosen else people)
    papers = queries.latest_papers(user, quiz, list(page))
    calls = Assignment.objects.visible_to(user).filter(quiz=quiz)
    by_name = {call.person_id: call for call in calls.filter(person__in=[person.pk for person in page])}
    context = {
        "title": _("Who has taken it"),
        "caption": quiz,
        "quiz": quiz,
        "filters": filters,
        "page": page,
        "rows": [(person, papers.get(person.pk), by_name.get(person.pk)) for person in page],
        "places": calls.exclude(place=None).select_related("place", "by"),
        "may_assign": not refusal_of(check_assign, user, quiz),
        "may_edit": not refusal_of(check_edit, user, quiz),
    }
    return render(request, "blueprints/assigned.html", context)


@allow(*SETTERS)
@require_POST
def take_back(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = get_object_or_404(Assignment.objects.visible_to(request.user), pk=pk)
    services.take_back(actor=request.user, assignment=assignment)
    messages.success(request, _("The assignment is taken back."))
    return redirect("attempts:assigned", assignment.quiz_id)
