from typing import Any

from django.contrib import messages
from django.db.models import Count, Q
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core import uploads
from core.dates import today
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.posts import Cadre
from quizzes.bank import services
from quizzes.bank.dealing import deal
from quizzes.bank.forms import ApprovalForm
from quizzes.bank.marking import right_response
from quizzes.bank.models import APPROVERS, QuestionVersion
from quizzes.bank.permissions import check_second_person
from quizzes.bank.showing import Shown
from quizzes.rulebook.models import RuleVersion


@allow(*APPROVERS)
def rules(request: SignedInRequest) -> HttpResponse:
    live = QuestionVersion.objects.visible_to(request.user).live_on(today())
    versions = RuleVersion.objects.in_force_on(today()).select_related("rule").order_by("rule")
    counted = versions.annotate(
        total=Count("clauses__questions", filter=Q(clauses__questions__in=live)),
        waiting=Count("clauses__questions", filter=Q(clauses__questions__in=live.filter(approval=None))),
    )
    return render(request, "bank/rules.html", {"title": _("Questions"), "page": page_of(request, counted)})


@allow(*APPROVERS)
def approve(request: SignedInRequest, pk: int) -> HttpResponse:
    rule = get_object_or_404(RuleVersion.objects.in_force_on(today()), pk=pk)
    versions = QuestionVersion.objects.visible_to(request.user).filter(clause__version=rule)

    def act(entered: dict[str, Any]) -> HttpResponse:
        approvals = services.approve(actor=request.user, **entered)
        messages.success(request, _("Questions approved for exams: %(count)s.") % {"count": len(approvals)})
        return redirect("bank:rules")

    live = (
        versions.live_on(today()).select_related("clause", "approval__by").order_by("clause__position", "pk")
    )
    rows = [_for_reading(version, request.user) for version in live]
    return form_page(
        request,
        bind(ApprovalForm, request, versions=versions),
        act,
        title=str(rule),
        caption=rule.rule.reference,
        button=_("Approve the ticked questions"),
        template="bank/approve.html",
        back=reverse("bank:rules"),
        rows=rows,
        any_waiting=any(row["approval"] is None and row["refusal"] is None for row in rows),
    )


def _for_reading(version: QuestionVersion, reader: Person) -> dict[str, Any]:
    content = version.content
    question, key = deal(content, None)
    return {
        "version": version,
        "content": content,
        "right": Shown(question, right_response(key)),
        "cadres": [Cadre(cadre).label for cadre in version.cadres],
        "approval": getattr(version, "approval", None),
        "refusal": refusal_of(check_second_person, reader, version),
    }


@allow_signed_in
def picture(request: SignedInRequest, name: str) -> FileResponse:
    """Scans of certificates share the store, so only what a question shows is served."""
    shows_it = Q(picture=name) | Q(options__icontains=name) | Q(key__icontains=name)
    if (
        name.rpartition(".")[2] not in uploads.PICTURES
        or not QuestionVersion.objects.filter(shows_it).exists()
    ):
        raise Http404
    return uploads.response(name, "picture")
