from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from core.audit import ledger
from core.dates import today
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.pages.ticks import Ticks
from core.staff.access import SignedInRequest
from core.staff.models import Person
from quizzes.bank import services
from quizzes.bank.forms import ReviewForm
from quizzes.bank.models import QuestionVersion
from quizzes.bank.references import Tie
from quizzes.bank.review import Passage, replaced, upcoming
from quizzes.keys import allow_key_readers
from quizzes.scenarios.registry import awaiting_review

PASSAGES_ON_A_PAGE = 20


@allow_key_readers
def review(request: SignedInRequest) -> HttpResponse:
    ticks = Ticks(request, "versions")
    if turn := ticks.turn():
        return turn
    day, visible = today(), QuestionVersion.objects.visible_to(request.user)
    passages = replaced(visible, day)
    page = page_of(request, passages, PASSAGES_ON_A_PAGE)

    def act(entered: dict[str, Any]) -> HttpResponse:
        if "retire" in request.POST:
            done = services.retire(actor=request.user, versions=entered["versions"])
            message = _("Questions retired: %(count)s.")
        else:
            done = _confirm(request.user, entered["versions"], entered["tie"], passages)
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
        page=page,
        ticks=ticks.showing(version.pk for passage in page for version in passage.versions),
        ties=[passage.successor.code for passage in passages if passage.successor],
        upcoming=upcoming(visible, day),
        scenarios=awaiting_review(day),
    )


@ledger.writing()
def _confirm(
    actor: Person, ticked: Iterable[QuestionVersion], shown: list[str], passages: list[Passage]
) -> list[QuestionVersion]:
    """Ties each to its own new text, if that is the one that the page showed. All or none."""
    read = [each for each in passages if each.successor and each.successor.code in shown]
    tie_of = {version.pk: passage.successor for passage in read for version in passage.versions}
    groups: dict[Tie | None, list[QuestionVersion]] = {}
    for version in ticked:
        groups.setdefault(tie_of.get(version.pk), []).append(version)
    confirmed = (services.confirm(actor=actor, versions=each, tie=tie) for tie, each in groups.items())
    return [version for group in confirmed for version in group]
