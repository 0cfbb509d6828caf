from functools import cache, partial
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core.pages.double_tap import repeatable
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person
from quizzes.attempts.blueprints import progress, shelves
from quizzes.attempts.forms import StartForm
from quizzes.attempts.models import EXAMINERS, SETTERS, Attempt, Quiz, Sitting
from quizzes.attempts.models.quiz import quiz_set_for
from quizzes.attempts.permissions import check_start
from quizzes.attempts.services import starting
from quizzes.attempts.services.finishing import finish_abandoned
from quizzes.bank.models import APPROVERS


@allow_signed_in
def index(request: SignedInRequest) -> HttpResponse:
    user = request.user
    theirs = Attempt.objects.filter(person=user)
    finish_abandoned(theirs)
    in_hand, due = progress.in_hand(user), progress.due_for(user)
    shown = [*(paper.quiz_id for paper in in_hand), *(quiz.pk for quiz in due)]
    context = {
        "title": _("Quizzes"),
        "in_hand": in_hand,
        "due": due,
        "folds": shelves.by_rule(user, but=shown),
        "page": page_of(request, theirs.finished().for_listing(), size=20),
        **(_as_examiner(user) if user.holds(*EXAMINERS) else {}),
    }
    return render(request, "attempts/index.html", context)


def _as_examiner(user: Person) -> dict[str, Any]:
    return {
        "supervises": True,
        "sets": user.holds(*SETTERS),
        "approves": user.holds(*APPROVERS),
        "to_run": shelves.to_run(user),
        "open_sittings": Sitting.objects.visible_to(user).open().select_related("quiz"),
    }


@repeatable
@allow_signed_in
def start(request: SignedInRequest, pk: int) -> HttpResponse:
    quiz = quiz_set_for(request.user, pk) or get_object_or_404(Quiz.objects.visible_to(request.user), pk=pk)
    in_hand = starting.unfinished(request.user, quiz) if request.method == "GET" else None
    if in_hand and not in_hand.is_abandoned:
        return redirect(in_hand)
    return form_page(
        request,
        bind(StartForm, request, quiz=quiz),
        lambda entered: redirect(starting.start(actor=request.user, quiz=quiz, **entered)),
        title=str(quiz),
        button=_("Start"),
        template="attempts/start.html",
        back=reverse("attempts:index"),
        quiz=quiz,
        # Asked only if the page is shown, since starting checks for itself.
        refusal=cache(partial(refusal_of, check_start, request.user, quiz)),
    )
