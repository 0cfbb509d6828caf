"""A paper while it is being answered."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from core.errors import Refusal
from core.pages.double_tap import repeatable
from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.sign_ins import keep_until
from quizzes.attempts.forms import read_paper
from quizzes.attempts.models import Attempt
from quizzes.attempts.permissions import check_candidate
from quizzes.attempts.services import answering, finishing
from quizzes.attempts.views import results
from quizzes.attempts.views.saving import state_of
from quizzes.bank.marking import LONGEST_TEXT
from quizzes.bank.showing import Shown

# Room for added time, and for answers that come late.
SIGNED_IN_BEYOND = timedelta(hours=3)


def _attempt(request: SignedInRequest, pk: int) -> Attempt:
    own = Attempt.objects.filter(pk=pk, person=request.user).select_related("quiz", "sitting__examiner")
    if attempt := own.first():
        attempt.person = request.user
    else:
        attempt = get_object_or_404(Attempt.objects.visible_to(request.user).select_related("quiz"), pk=pk)
    if attempt.is_abandoned:
        finishing.finish_abandoned(Attempt.objects.filter(pk=pk))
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
    return render(request, "attempts/paper.html", context)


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
        return results.page(request, attempt)
    if attempt.held_until:
        return redirect("attempts:finish", attempt.pk)
    return _paper(request, attempt)


def _save(request: SignedInRequest, attempt: Attempt) -> HttpResponse:
    check_candidate(request.user, attempt)
    try:
        superseded = answering.save_paper(
            actor=request.user, attempt=attempt, **read_paper(request.POST, attempt)
        )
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
        return redirect(finishing.finish(actor=request.user, attempt=attempt))
    context = {"title": _("Finish the paper?"), "caption": str(attempt.quiz), **_progress(request, attempt)}
    if attempt.held_until:
        return render(request, "attempts/time_up.html", context | {"title": _("Time is up")})
    return render(request, "attempts/finish.html", context)
