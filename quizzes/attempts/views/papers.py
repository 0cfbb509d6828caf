"""A paper while it is being answered."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core.errors import Refusal
from core.staff.access import SignedInRequest, allow_signed_in
from quizzes.attempts.forms import read_paper
from quizzes.attempts.models import Attempt
from quizzes.attempts.permissions import check_candidate
from quizzes.attempts.services import answering, finishing
from quizzes.attempts.views import results
from quizzes.bank.marking import LONGEST_TEXT
from quizzes.bank.showing import Shown


def _attempt(request: SignedInRequest, pk: int) -> Attempt:
    attempts = Attempt.objects.visible_to(request.user).select_related("quiz", "person", "sitting__examiner")
    attempt = get_object_or_404(attempts, pk=pk)
    if attempt.is_overdue:
        finishing.finish_overdue(Attempt.objects.filter(pk=pk))
        return attempts.get(pk=pk)
    return attempt


def _progress(attempt: Attempt) -> dict[str, Any]:
    """Reads no key, so that a page built from it cannot show one."""
    saved = list(attempt.answers.values_list("response", "sequence"))
    questions = [
        Shown(question, response) for question, (response, _n) in zip(attempt.paper, saved, strict=True)
    ]
    unanswered = [shown.question["position"] for shown in questions if not shown.is_complete]
    return {
        "attempt": attempt,
        "questions": questions,
        "unanswered": unanswered,
        "answered": len(questions) - len(unanswered),
        "sequence": max(sequence for _response, sequence in saved) + 1,
    }


@allow_signed_in
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    attempt = _attempt(request, pk)
    if request.method == "POST":
        return _save(request, attempt)
    if attempt.finished_at or attempt.person_id != request.user.pk:
        return results.page(request, attempt)
    context = {"title": str(attempt.quiz), "longest_text": LONGEST_TEXT, **_progress(attempt)}
    return render(request, "attempts/paper.html", context)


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
    unanswered = _progress(attempt)["unanswered"]
    return redirect(f"{attempt.get_absolute_url()}#{f'q{unanswered[0]}' if unanswered else 'end'}")


@allow_signed_in
def finish(request: SignedInRequest, pk: int) -> HttpResponse:
    attempt = _attempt(request, pk)
    check_candidate(request.user, attempt)
    if request.method == "POST" or attempt.finished_at:
        return redirect(finishing.finish(actor=request.user, attempt=attempt))
    context = {"title": _("Finish the paper?"), "caption": str(attempt.quiz), **_progress(attempt)}
    return render(request, "attempts/finish.html", context)
