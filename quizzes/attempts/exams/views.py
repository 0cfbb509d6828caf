"""The page of quizzes, and a paper from its start to its finish."""

from datetime import timedelta
from functools import cache, partial
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from core.compiled import first
from core.errors import Refusal
from core.pages.double_tap import repeatable
from core.pages.forms import bind, form_page
from core.pages.kept import offered
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.sign_ins import keep_until
from quizzes.attempts.answers.forms import read_paper
from quizzes.attempts.answers.services import save_paper
from quizzes.attempts.answers.views import state_of
from quizzes.attempts.exams import queries, services
from quizzes.attempts.exams.forms import StartForm
from quizzes.attempts.exams.permissions import check_start
from quizzes.attempts.models import EXAMINERS, SETTERS, Attempt, Quiz, Sitting
from quizzes.attempts.models.quiz import quiz_set_for
from quizzes.attempts.papers.permissions import check_candidate
from quizzes.attempts.results.services import finish_abandoned
from quizzes.attempts.results.views import result_page
from quizzes.attempts.sittings.queries import late_papers_for
from quizzes.bank.models import APPROVERS
from quizzes.bank.question_types.typed import LONGEST_TEXT
from quizzes.bank.showing import Shown

# Room for added time, and for answers that come late.
SIGNED_IN_BEYOND = timedelta(hours=3)
TESTS_SHOWN = 5


@allow_signed_in
def index(request: SignedInRequest) -> HttpResponse:
    """Exams for an examiner, and Practice for everyone else or on request."""
    user = request.user
    theirs = Attempt.objects.filter(person=user)
    finish_abandoned(theirs)
    in_hand, due = queries.in_hand(user), queries.due_for(user)
    context: dict[str, Any] = {"in_hand": in_hand, "due": due, "examines": user.holds(*EXAMINERS)}
    if context["examines"] and request.GET.get("show") != "practice":
        return render(request, "attempts/exams.html", context | _as_examiner(user))
    shown = [*(paper.quiz_id for paper in in_hand), *(quiz.pk for quiz in due)]
    others = [quiz for _rule, quizzes in queries.by_rule(user, but=shown) for quiz in quizzes]
    tests = [quiz for quiz in others if not quiz.is_exam]
    context |= {
        "title": _("Practice"),
        "exams": [quiz for quiz in others if quiz.is_exam],
        "tests": tests if "all" in request.GET else tests[:TESTS_SHOWN],
        "all_tests": len(tests),
        "page": page_of(request, theirs.finished().for_listing(), size=10),
    }
    return render(request, "attempts/index.html", context)


def _as_examiner(user: Person) -> dict[str, Any]:
    return {
        "title": _("Exams"),
        "late": late_papers_for(user).defer("paper"),
        "sets": user.holds(*SETTERS),
        "approves": user.holds(*APPROVERS),
        "to_run": queries.to_run(user),
        "open_sittings": Sitting.objects.visible_to(user).open().select_related("quiz"),
    }


@repeatable
@allow_signed_in
def start(request: SignedInRequest, pk: int) -> HttpResponse:
    quiz = quiz_set_for(request.user, pk) or get_object_or_404(Quiz.objects.visible_to(request.user), pk=pk)
    in_hand = services.unfinished(request.user, quiz) if request.method == "GET" else None
    if in_hand and not in_hand.is_abandoned:
        return redirect(in_hand)
    return form_page(
        request,
        bind(StartForm, request, quiz=quiz),
        lambda entered: redirect(services.start(actor=request.user, quiz=quiz, **entered)),
        title=str(quiz),
        button=_("Start"),
        template="attempts/start.html",
        back=reverse("attempts:index"),
        quiz=quiz,
        # Asked only if the page is shown, since starting checks for itself.
        refusal=cache(partial(refusal_of, check_start, request.user, quiz)),
    )


def _attempt(request: SignedInRequest, pk: int) -> Attempt:
    if attempt := first(queries.own_paper(pk, request.user.pk)):
        attempt.person = request.user
    else:
        attempt = get_object_or_404(Attempt.objects.visible_to(request.user).select_related("quiz"), pk=pk)
    if attempt.is_abandoned:
        finish_abandoned(Attempt.objects.filter(pk=pk))
        attempt.refresh_from_db()
    return attempt


def _progress(request: SignedInRequest, attempt: Attempt) -> dict[str, Any]:
    """Reads no key, so that a page built from it cannot show one."""
    state = state_of(request, attempt)
    saved = state["answers"]
    questions = [
        Shown(question, each["response"]) for question, each in zip(attempt.paper, saved, strict=True)
    ]
    unanswered = [shown.question["position"] for shown in questions if not shown.is_complete]
    return {
        "attempt": attempt,
        "questions": questions,
        "unanswered": unanswered,
        "answered": len(questions) - len(unanswered),
        "flagged": [each["position"] for each in saved if each["flagged"]],
        "sequence": max(each["sequence"] for each in saved) + 1,
        "state": state,
        "address": {
            "person": attempt.person_id,
            "attempt": attempt.pk,
            "page": attempt.get_absolute_url(),
            "route": reverse("attempts:answers", args=[attempt.pk]),
        },
    }


def _paper(request: SignedInRequest, attempt: Attempt) -> HttpResponse:
    check_candidate(request.user, attempt)
    _stay_signed_in(request, attempt)
    context = {
        "title": str(attempt.quiz),
        "longest_text": LONGEST_TEXT,
        "language_cookie": settings.LANGUAGE_COOKIE_NAME,
        **_progress(request, attempt),
    }
    page = render(request, "attempts/paper.html", context)
    return offered(page, person_id=attempt.person_id, title=str(attempt.quiz))


def _stay_signed_in(request: SignedInRequest, attempt: Attempt) -> None:
    """Renewed here, once, so that saving an answer need not write to the session."""
    keep_until(request, (attempt.deadline or timezone.now()) + SIGNED_IN_BEYOND)


@repeatable
@allow_signed_in
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    attempt = _attempt(request, pk)
    if request.method == "POST":
        return _save(request, attempt)
    if attempt.finished_at or attempt.person_id != request.user.pk:
        return result_page(request, attempt)
    if attempt.held_until:
        return redirect("attempts:finish", attempt.pk)
    return _paper(request, attempt)


def _save(request: SignedInRequest, attempt: Attempt) -> HttpResponse:
    check_candidate(request.user, attempt)
    try:
        superseded = save_paper(actor=request.user, attempt=attempt, **read_paper(request.POST, attempt))
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(attempt)
    if attempt.finished_at:
        return redirect(attempt)
    if superseded:
        message = _(
            "These questions had newer answers from another page, which were kept: %(numbers)s. Check them."
        )
        messages.warning(request, message % {"numbers": ", ".join(map(str, superseded))})
        return redirect(attempt)
    if "language" in request.POST:
        # The same form goes on to the language switch, now that its answers are safe.
        return HttpResponseRedirect(reverse("staff:language"), status=307)
    if "finish" in request.POST:
        return redirect("attempts:finish", attempt.pk)
    unanswered = _progress(request, attempt)["unanswered"]
    return redirect(f"{attempt.get_absolute_url()}#{f'q{unanswered[0]}' if unanswered else 'end'}")


@repeatable
@allow_signed_in
def finish(request: SignedInRequest, pk: int) -> HttpResponse:
    attempt = _attempt(request, pk)
    check_candidate(request.user, attempt)
    if "time_up" in request.POST and not attempt.is_overdue:
        # Time was added after that page was shown.
        return redirect(attempt)
    if request.method == "POST" or attempt.finished_at:
        return redirect(services.finish(actor=request.user, attempt=attempt))
    context = {"title": _("Finish the paper?"), "caption": str(attempt.quiz), **_progress(request, attempt)}
    if attempt.held_until:
        return render(request, "attempts/time_up.html", context | {"title": _("Time is up")})
    return render(request, "attempts/finish.html", context)
