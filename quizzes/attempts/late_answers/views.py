"""The examiner's decision on late answers. Nothing here reads a key or a mark."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from quizzes.attempts.late_answers import services
from quizzes.attempts.late_answers.forms import LateForm
from quizzes.attempts.models import EXAMINERS, LateDecision
from quizzes.attempts.models.supervision import undecided_answers
from quizzes.attempts.sittings.views import supervised
from quizzes.bank.showing import Shown


@allow(*EXAMINERS)
def decide(request: SignedInRequest, pk: int) -> HttpResponse:
    attempt = supervised(request.user, pk)
    assert attempt.sitting
    back = attempt.sitting.get_absolute_url()
    answers = list(undecided_answers().filter(attempt=attempt).defer("key", "mark", "explanation"))

    def act(entered: dict[str, Any]) -> HttpResponse:
        services.decide(actor=request.user, attempt=attempt, seen=request.POST.get("seen", ""), **entered)
        accepted = _("The late answers are accepted, and the paper is marked again.")
        messages.success(request, accepted if entered["accept"] else _("The late answers are declined."))
        return redirect(back)

    rows = [
        {
            "number": each.position,
            "in_time": Shown(attempt.paper[each.position - 1], each.response),
            "late": Shown(attempt.paper[each.position - 1], each.late_response),
        }
        for each in answers
    ]
    return form_page(
        request,
        bind(LateForm, request),
        act,
        title=_("Late answers"),
        button=_("Record the decision"),
        template="attempts/late_answers.html",
        caption=str(attempt.person),
        back=back,
        attempt=attempt,
        rows=rows,
        seen=services.fingerprint(answers),
        may_know_keys=services.may_know_keys(attempt),
        decisions=LateDecision.objects.on(attempt),
    )
