"""A paper after it is marked."""

from functools import partial
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from core.staff.access import SignedInRequest
from core.staff.authority import refusal_of
from quizzes.attempts.models import Answer, Attempt
from quizzes.attempts.permissions import check_review
from quizzes.bank.content import Words
from quizzes.bank.dealing import Json
from quizzes.bank.marking import right_response
from quizzes.bank.showing import Shown
from quizzes.scenarios.registry import ever_confirmed


def page(request: SignedInRequest, attempt: Attempt) -> HttpResponse:
    answers = list(attempt.answers.select_related("clause__version__rule", "version__approval"))
    withheld = refusal_of(check_review, request.user, attempt)
    reviewed = partial(_reviewed, confirmed=ever_confirmed())
    context = {
        "title": str(attempt.quiz),
        "caption": str(attempt.person),
        "attempt": attempt,
        "result": attempt.result,
        "late": [answer.position for answer in answers if answer.late_response is not None],
        "withheld": withheld,
        "rows": [] if withheld else list(map(reviewed, attempt.paper, answers)),
    }
    return render(request, "attempts/result.html", context)


def _reviewed(question: Json, answer: Answer, confirmed: set[str]) -> dict[str, Any]:
    if version := answer.version:
        unreviewed = version.model_written and not hasattr(version, "approval")
    else:
        unreviewed = answer.scenario not in confirmed
    return {
        "answer": answer,
        "given": Shown(question, answer.response),
        "right": Shown(question, right_response(answer.key)),
        "explanation": Words(**answer.explanation),
        "unreviewed": unreviewed,
    }
