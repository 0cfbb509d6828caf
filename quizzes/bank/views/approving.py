from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core.dates import today
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest
from quizzes.bank import services
from quizzes.bank.coverage import coverage
from quizzes.bank.forms import TickedForm
from quizzes.bank.models import QuestionVersion
from quizzes.bank.reading import Reading
from quizzes.keys import allow_key_readers
from quizzes.rulebook.models import RuleVersion


@allow_key_readers
def rules(request: SignedInRequest) -> HttpResponse:
    live = QuestionVersion.objects.visible_to(request.user).live_on(today())
    asked = sorted((each for each in coverage() if each.total), key=lambda each: -each.waiting)
    context = {
        "title": _("Questions"),
        "page": page_of(request, asked),
        "with_no_rule": live.filter(clause=None, approval=None).count(),
    }
    return render(request, "bank/rules.html", context)


@allow_key_readers
def approve(request: SignedInRequest, pk: int) -> HttpResponse:
    rule = get_object_or_404(RuleVersion.objects.in_force_on(today()), pk=pk)
    versions = QuestionVersion.objects.visible_to(request.user).filter(clause__version=rule)

    def act(entered: dict[str, Any]) -> HttpResponse:
        approvals = services.approve(actor=request.user, **entered)
        messages.success(request, _("Questions approved for exams: %(count)s.") % {"count": len(approvals)})
        return redirect("bank:rules")

    live = versions.live_on(today()).with_state(today()).for_listing().in_book_order()
    rows = [Reading(version, request.user) for version in live.filter(approval=None)]
    return form_page(
        request,
        bind(TickedForm, request, versions=versions),
        act,
        title=str(rule),
        caption=rule.rule.reference,
        button=_("Approve the ticked questions"),
        template="bank/approve.html",
        back=reverse("bank:rules"),
        rows=rows,
        approved=live.exclude(approval=None).count(),
        any_waiting=any(row.refusal is None for row in rows),
    )
