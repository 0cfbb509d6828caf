from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from core.errors import Refusal
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow_signed_in
from quizzes.attempts.answers.forms import read_response
from quizzes.bank.content import Response
from quizzes.bank.question_types.typed import LONGEST_TEXT
from quizzes.bank.showing import Shown
from quizzes.practice import services
from quizzes.practice.feedback import feedback_on
from quizzes.practice.models import Round, Turn
from quizzes.practice.permissions import open_exam_of
from quizzes.practice.progress import mastery_by_rule
from quizzes.rulebook.models import Rule


@allow_signed_in
def current(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    """The next question of today's round, or its end. A POST asks for another round."""
    rule = None if pk is None else get_object_or_404(Rule.objects.visible_to(request.user), pk=pk)
    more = request.method == "POST"
    try:
        round_ = services.open_round(actor=request.user, rule=rule, more=more)
    except Refusal as refusal:
        return _paused(request, refusal)
    if more:
        return redirect(round_)
    turns = list(round_.turns.for_showing())
    waiting = next((turn for turn in turns if not turn.is_answered), None)
    return _question(request, waiting) if waiting else _end(request, round_, turns)


@allow_signed_in
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    """Takes an answer, and afterwards shows the feedback on it."""
    turn = Turn.objects.visible_to(request.user).for_showing().filter(pk=pk).first()
    if turn is None:
        messages.warning(request, _("That question is no longer in your practice."))
        return redirect("practice:today")
    response = _posted(request, turn) if request.method == "POST" else None
    try:
        if request.method == "POST":
            return redirect(services.answer(actor=request.user, turn=turn, response=response))
        feedback = feedback_on(request.user, turn)
    except Refusal as refusal:
        return _refused(request, turn, response, refusal)
    return render(request, "practice/feedback.html", {"feedback": feedback, **_place_of(turn)})


@allow_signed_in
def mastery(request: SignedInRequest) -> HttpResponse:
    whole, rows = mastery_by_rule(request.user)
    context = {"title": _("My mastery of the rules"), "whole": whole, "rows": page_of(request, rows)}
    return render(request, "practice/mastery.html", context | {"exam": open_exam_of(request.user)})


def _posted(request: SignedInRequest, turn: Turn) -> Response:
    if "unknown" in request.POST:
        return None
    try:
        return read_response(request.POST, {**turn.question, "position": _place_of(turn)["number"]})
    except ValueError:
        raise BadRequest from None


def _refused(request: SignedInRequest, turn: Turn, response: Response, refusal: Refusal) -> HttpResponse:
    if refusal.code == "exam_running":
        return _paused(request, refusal)
    if refusal.code == "incomplete":
        return _question(request, turn, response, refusal)
    if refusal.code != "not_answered":
        messages.warning(request, str(refusal))
    return redirect(turn.round)


def _title(round_: Round) -> str:
    return _("Practice: %(rule)s") % {"rule": round_.rule} if round_.rule else _("Today's practice")


def _place_of(turn: Turn) -> dict[str, Any]:
    marks = dict(turn.round.turns.values_list("pk", "right"))
    return {
        "title": _title(turn.round),
        "turn": turn,
        "number": list(marks).index(turn.pk) + 1,
        "marks": list(marks.values()),
        "is_last": None not in marks.values(),
    }


def _question(
    request: SignedInRequest, turn: Turn, response: Response = None, error: Refusal | None = None
) -> HttpResponse:
    context = {"shown": Shown(turn.question, response), "error": error, "longest_text": LONGEST_TEXT}
    return render(request, "practice/question.html", context | _place_of(turn))


def _end(request: SignedInRequest, round_: Round, turns: list[Turn]) -> HttpResponse:
    whole, rows = mastery_by_rule(request.user)
    if round_.rule_id:
        of_rule = (row.mastery for row in rows if row.version and row.version.rule_id == round_.rule_id)
        shown = next(of_rule, None)
    else:
        shown = whole if whole.total else None
    context = {
        "title": _title(round_),
        "round": round_,
        "total": len(turns),
        "score": sum(bool(turn.right) for turn in turns),
        "to_read": list(dict.fromkeys(turn.clause for turn in turns if turn.clause and not turn.right)),
        "mastery": shown,
    }
    return render(request, "practice/end.html", context)


def _paused(request: SignedInRequest, refusal: Refusal) -> HttpResponse:
    context = {"title": _("Practice"), "refusal": refusal, "exam": open_exam_of(request.user)}
    return render(request, "practice/paused.html", context, status=409)
