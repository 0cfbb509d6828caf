"""Choosing candidates, printing their papers and keys, and entering what they wrote."""

from typing import Any

from django.contrib import messages
from django.db.models import Q
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core import uploads
from core.pages.forms import bind, form_page
from core.pages.lists import Filters, page_of
from core.staff.access import SignedInRequest, allow
from core.staff.models import Person
from quizzes.attempts.models import EXAMINERS, Mode, PrintedPaper, Quiz
from quizzes.attempts.papers.permissions import check_not_a_candidate
from quizzes.attempts.printed_papers import permissions, services, sheets
from quizzes.attempts.printed_papers.forms import EntryForm, PeopleForm, PeopleSearch
from quizzes.attempts.sittings.forms import ReasonForm
from quizzes.attempts.sittings.permissions import candidates_of
from quizzes.attempts.sittings.queries import within_charge_of


@allow(*EXAMINERS)
def choose_exam(request: SignedInRequest) -> HttpResponse:
    exams = Quiz.objects.visible_to(request.user).in_use().not_closed().filter(mode=Mode.EXAM)
    filters = Filters(request.GET)
    if text := filters.chosen().get("q"):
        exams = exams.search(text)
    context = {"title": _("Print papers"), "filters": filters, "page": page_of(request, exams)}
    return render(request, "attempts/printed/exams.html", context)


@allow(*EXAMINERS)
def choose_people(request: SignedInRequest, pk: int) -> HttpResponse:
    quiz = get_object_or_404(Quiz.objects.visible_to(request.user), pk=pk, mode=Mode.EXAM)
    if "page" in request.POST:
        # Searching and paging post the form, so that the ticks go with them.
        kept = {name: request.POST.getlist(name) for name in ("q", "page", "people")}
        return redirect(reverse("attempts:print", args=[pk], query=kept))
    among = candidates_of(request.user, quiz)
    found = among = among.select_related("place").order_by("place__name", "name", "id")
    filters = PeopleSearch(request.GET)
    if text := filters.chosen().get("q"):
        at_station = Q(place__name__mentions=text) | Q(place__code__iexact=text)
        found = among.filter(at_station | Q(pk__in=Person.objects.search(text)))
    page = page_of(request, found)
    ticks = PeopleForm(request.POST or request.GET, among=among)
    ticked = list(ticks.cleaned_data["people"]) if ticks.is_valid() else []

    def act(entered: dict[str, Any]) -> HttpResponse:
        return redirect(services.print_papers(actor=request.user, quiz=quiz, **entered))

    return form_page(
        request,
        bind(PeopleForm, request, among=among),
        act,
        title=_("Who will take it on paper?"),
        button=_("Make their papers"),
        template="attempts/printed/people.html",
        caption=str(quiz),
        back=reverse("attempts:print_exams"),
        filters=filters,
        page=page,
        ticked=ticked,
        ticked_elsewhere=[person for person in ticked if person not in page],
    )


@allow(*EXAMINERS)
def printout(request: SignedInRequest, pk: int, keys: bool = False) -> HttpResponse:
    """The papers that still wait, or their keys: never both on one page."""
    sitting = get_object_or_404(within_charge_of(request.user), pk=pk, on_paper=True)
    if keys:
        check_not_a_candidate(request.user)
    papers = sitting.printed_papers.visible_to(request.user).waiting().select_related("person__place")
    lines = sheets.key_lines if keys else sheets.questions
    context = {
        "title": _("Keys") if keys else _("Papers"),
        "sitting": sitting,
        "languages": ("en", "hi"),
        "sheets": [(paper, lines(paper)) for paper in papers],
    }
    return render(request, f"attempts/printed/{'keys' if keys else 'papers'}.html", context)


def _paper(request: SignedInRequest, pk: int) -> PrintedPaper:
    papers = PrintedPaper.objects.visible_to(request.user).select_related("person", "sitting__quiz")
    return get_object_or_404(papers, pk=pk)


@allow(*EXAMINERS)
def picture(request: SignedInRequest, pk: int, name: str) -> FileResponse:
    if name not in sheets.pictures(_paper(request, pk)):
        raise Http404
    return uploads.response(name, "picture")


@allow(*EXAMINERS)
def enter(request: SignedInRequest, pk: int) -> HttpResponse:
    paper = _paper(request, pk)
    permissions.check_entry(request.user, paper)
    form = bind(EntryForm, request, paper=paper)
    page: dict[str, Any] = {"caption": str(paper), "back": paper.sitting.get_absolute_url(), "paper": paper}
    entry = {"title": _("Enter the answers"), "button": _("Review the answers"), **page}

    def act(entered: dict[str, Any]) -> HttpResponse:
        step, sat_on = request.POST.get("step"), entered["sat_on"]
        if step == "change":
            return render(request, "attempts/printed/enter.html", {"form": form, **entry})
        if step == "mark":
            services.enter_answers(actor=request.user, paper=paper, sat_on=sat_on, responses=form.responses())
            messages.success(request, _("Paper %(serial)s is marked.") % {"serial": paper.serial})
            return redirect(paper.sitting)
        permissions.check_day_sat(paper, sat_on)
        page["outdated"] = services.outdated_on(paper, sat_on)
        review = {"title": _("Check against the paper"), "lines": sheets.read_back(paper, form.responses())}
        return render(request, "attempts/printed/review.html", {"form": form, **page, **review})

    return form_page(request, form, act, template="attempts/printed/enter.html", **entry)


@allow(*EXAMINERS)
def cancel(request: SignedInRequest, pk: int) -> HttpResponse:
    paper = _paper(request, pk)
    permissions.check_waiting(paper)

    def act(entered: dict[str, Any]) -> HttpResponse:
        services.cancel(actor=request.user, paper=paper, **entered)
        messages.success(request, _("Paper %(serial)s is cancelled.") % {"serial": paper.serial})
        return redirect(paper.sitting)

    return form_page(
        request,
        bind(ReasonForm, request),
        act,
        title=_("Cancel an unused paper"),
        button=_("Cancel the paper"),
        caption=str(paper),
        intro=_(
            "Cancel it only if it was not used. A paper that was answered is entered, whatever its result."
        ),
        back=paper.sitting.get_absolute_url(),
    )
