"""The route that a paper's script talks to. It is the busiest of all, so it is a bare view."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, JsonResponse
from django.middleware.csrf import get_token
from django.utils import timezone
from django.views.decorators.http import require_http_methods

from core.compiled import compiled
from core.errors import Forbidden, Refusal
from core.pages.double_tap import repeatable
from core.staff.access import SignedInRequest, allow_signed_in
from quizzes.attempts.answers.forms import read_change
from quizzes.attempts.answers.services import answer, flag, own_attempt, own_question
from quizzes.attempts.models import Answer, Attempt


@repeatable
@allow_signed_in
@require_http_methods(["GET", "POST"])
def answers(request: SignedInRequest, pk: int) -> JsonResponse:
    """Every reply names the attempt, so that the script can tell it from a network's own page."""
    try:
        if request.method == "POST":
            return JsonResponse(_save(request, pk))
        return JsonResponse(state_of(request, own_attempt(request.user, pk)))
    except Refusal as refusal:
        body = {"attempt": pk, "refused": refusal.code, "message": str(refusal)}
        return JsonResponse(body, status=403 if isinstance(refusal, Forbidden) else 409)


def _save(request: SignedInRequest, pk: int) -> dict[str, Any]:
    change = read_change(request.body)
    attempt, question = own_question(request.user, pk, change.pop("position"))
    if "flagged" in change:
        outcome = flag(actor=request.user, attempt=attempt, question=question, **change)
    else:
        outcome = answer(actor=request.user, attempt=attempt, question=question, **change)
    return {**_clock(attempt), "outcome": outcome}


def state_of(request: HttpRequest, attempt: Attempt) -> dict[str, Any]:
    """All that a page needs to catch up. It reads no key."""
    return {**_clock(attempt), "token": get_token(request), "answers": _saved(attempt.pk)}


@compiled
def _saved(attempt: int) -> QuerySet[Answer, Any]:
    return Answer.objects.filter(attempt=attempt).values("position", "response", "sequence", "flagged")


def _clock(attempt: Attempt) -> dict[str, Any]:
    return {
        "attempt": attempt.pk,
        "now": round(timezone.now().timestamp() * 1000),
        "deadline": attempt.deadline and round(attempt.deadline.timestamp() * 1000),
        "over": attempt.finished_at is not None or attempt.is_overdue,
    }
