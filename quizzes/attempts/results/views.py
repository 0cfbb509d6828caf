"""A paper after it is marked."""

from django.http import HttpResponse
from django.shortcuts import render

from core.staff.access import SignedInRequest
from quizzes.attempts.models import Attempt
from quizzes.attempts.results.report import Report
from quizzes.bank.models import APPROVERS


def result_page(request: SignedInRequest, attempt: Attempt) -> HttpResponse:
    report = Report(attempt, request.user)
    context = {
        "title": str(attempt.quiz),
        "caption": str(attempt.person),
        "attempt": attempt,
        "result": report.markings[-1].result if report.markings else attempt.result,
        "report": report,
        "may_regrade": request.user.holds(*APPROVERS),
    }
    return render(request, "attempts/result.html", context)
