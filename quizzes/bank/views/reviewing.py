from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from core.dates import today
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest
from quizzes.bank import services
from quizzes.bank.forms import ReviewForm
from quizzes.bank.models import QuestionVersion
from quizzes.bank.review import replaced, upcoming
from quizzes.keys import allow_key_readers
from quizzes.scenarios.registry import awaiting_review


@allow_key_readers
def review(request: SignedInRequest) -> HttpResponse:
    day, visible = today(), QuestionVersion.objects.visible_to(request.user)

    def act(entered: dict[str, Any]) -> HttpResponse:
        if "retire" in request.POST:
            done = services.retire(actor=request.user, versions=entered["versions"])
            message = _("Questions retired: %(count)s.")
        else:
            done = services.confirm(actor=request.user, **entered)
            message = _("Questions confirmed: %(count)s. Someone else must approve them for exams.")
        messages.success(request, message % {"count": len(done)})
        return redirect("bank:review")

    return form_page(
        request,
        bind(ReviewForm, request, versions=visible),
        act,
        title=_("Review after a correction slip"),
        button=_("Confirm the ticked questions"),
        template="bank/review.html",
        page=page_of(request, replaced(visible, day), 20),
        upcoming=upcoming(visible, day),
        scenarios=awaiting_review(day),
    )
