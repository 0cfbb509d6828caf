"""Opening a sitting, watching it, and giving one candidate more time."""

from math import ceil
from typing import Any

from django.contrib import messages
from django.db.models import Count, Exists, OuterRef
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.dates import show_time
from core.errors import Refusal
from core.pages.forms import bind, form_page
from core.pages.lists import Filters, page_of
from core.staff.access import SignedInRequest, allow
from core.staff.authority import refusal_of
from core.staff.models import Person
from quizzes.attempts.blueprints.permissions import check_assign
from quizzes.attempts.models import EXAMINERS, Attempt, PrintedPaper, Quiz
from quizzes.attempts.sittings import services
from quizzes.attempts.sittings.forms import AddTimeForm
from quizzes.attempts.sittings.permissions import check_clock_can_move
from quizzes.attempts.sittings.queries import late_papers_for, to_attend_to, with_progress, within_charge_of


@allow(*EXAMINERS)
def index(request: SignedInRequest) -> HttpResponse:
    filters = Filters(request.GET)
    theirs = to_attend_to(request.user).select_related("quiz")
    if text := filters.chosen().get("q"):
        theirs = theirs.search(text)
    counted = theirs.annotate(
        candidates=Count("attempts", distinct=True),
        printed=Count("printed_papers", distinct=True),
        being_written=Exists(Attempt.objects.running().filter(sitting=OuterRef("pk"))),
        to_enter=Exists(
            PrintedPaper.objects.visible_to(request.user).waiting().filter(sitting=OuterRef("pk"))
        ),
    )
    context = {
        "title": _("Your exam sessions"),
        "filters": filters,
        "page": page_of(request, counted.order_by("-to_enter", "-id")),
        "late": late_papers_for(request.user).defer("paper"),
    }
    return render(request, "attempts/sittings.html", context)


@allow(*EXAMINERS)
@require_POST
def open_sitting(request: SignedInRequest, pk: int) -> HttpResponse:
    quiz = get_object_or_404(Quiz.objects.visible_to(request.user), pk=pk)
    try:
        return redirect(services.open_sitting(actor=request.user, quiz=quiz))
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect("attempts:index")


@allow(*EXAMINERS)
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    sitting = get_object_or_404(within_charge_of(request.user).select_related("quiz"), pk=pk)
    if request.method == "POST":
        return redirect(services.close_sitting(actor=request.user, sitting=sitting))
    context: dict[str, Any] = {"title": str(sitting.quiz), "caption": _("Exam session"), "sitting": sitting}
    if sitting.on_paper:
        theirs = sitting.printed_papers.visible_to(request.user)
        papers = theirs.select_related("person", "attempt").defer("paper", "keys")
        context["papers"] = papers.prefetch_related("attempt__results")
        context["any_waiting"] = theirs.waiting().exists()
        return render(request, "attempts/printed/sitting.html", context)
    attempts = Attempt.objects.in_charge_of(request.user).filter(sitting=sitting)
    counts = attempts.aggregate(started=Count("pk"), finished=Count("finished_at"))
    page = page_of(request, with_progress(attempts), size=200)
    context |= {
        "page": page,
        "rows": [_row(attempt) for attempt in page],
        "counts": counts,
        "live": sitting.is_open or counts["finished"] < counts["started"],
        "now": timezone.now(),
        "may_assign": sitting.quiz.assigned_only and not refusal_of(check_assign, request.user, sitting.quiz),
    }
    return render(request, "attempts/sitting.html", context)


def _row(attempt: Attempt) -> dict[str, Any]:
    seconds = (attempt.deadline - timezone.now()).total_seconds() if attempt.deadline else 0
    return {
        "attempt": attempt,
        "minutes_left": max(0, ceil(seconds / 60)),
        "can_add_time": not refusal_of(check_clock_can_move, attempt),
    }


def supervised(examiner: Person, pk: int) -> Attempt:
    attempts = Attempt.objects.in_charge_of(examiner)
    return get_object_or_404(attempts.select_related("quiz", "person", "sitting"), pk=pk)


@allow(*EXAMINERS)
def add_time(request: SignedInRequest, pk: int) -> HttpResponse:
    attempt = supervised(request.user, pk)
    assert attempt.sitting
    back = attempt.sitting.get_absolute_url()

    def act(entered: dict[str, Any]) -> HttpResponse:
        added = services.add_time(actor=request.user, attempt=attempt, **entered)
        told = {"person": attempt.person.name, "time": show_time(added.new_deadline)}
        messages.success(request, _("%(person)s now has until %(time)s.") % told)
        return redirect(back)

    if refusal := refusal_of(check_clock_can_move, attempt):
        messages.error(request, str(refusal))
        return redirect(back)
    return form_page(
        request,
        bind(AddTimeForm, request),
        act,
        title=_("Add time"),
        button=_("Add time"),
        template="attempts/add_time.html",
        caption=str(attempt.person),
        back=back,
        attempt=attempt,
        added=attempt.added_times.all(),
    )
