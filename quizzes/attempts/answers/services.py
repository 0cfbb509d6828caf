"""Saving answers. It takes no lock but that of the answer's own row."""

from collections.abc import Collection, Mapping
from typing import Any

from django.db.models import Case, Func, JSONField, QuerySet, TextChoices, When
from django.utils import timezone
from django.utils.translation import gettext as _

from core.compiled import Update, compiled, compiled_update, first
from core.errors import Forbidden, Refusal
from core.staff.models import Person
from quizzes.attempts.models import Answer, Attempt, rules
from quizzes.attempts.papers.permissions import check_candidate
from quizzes.bank import marking
from quizzes.bank.content import Json, Response

HIGHEST_SEQUENCE = 2**53 - 1


class SaveStatus(TextChoices):
    """What became of an answer that was sent."""

    SAVED = "saved"
    # Another answer, with as high a sequence number, is there already.
    SUPERSEDED = "superseded"
    # Kept, but not counted.
    LATE = "late"


class _Element(Func):
    """One element of a JSON list, by an index that is itself a parameter."""

    arity, arg_joiner, template, output_field = 2, " -> ", "(%(expressions)s)", JSONField()

    def as_sqlite(self, compiler: Any, connection: Any, **_: Any) -> Any:
        template = "JSON_EXTRACT(%(expressions)s || ']')"
        return self.as_sql(compiler, connection, template=template, arg_joiner=", '$[' || ")


@compiled
def _own(pk: int, person: int, index: int) -> QuerySet[Attempt]:
    """Without the paper, which is long and slow to read, but with one question from it."""
    theirs = Attempt.objects.filter(pk=pk, person=person).order_by()
    return theirs.defer("paper").annotate(question=_Element("paper", index))


def own_attempt(actor: Person, pk: int, position: int = 1) -> Attempt:
    if not (attempt := first(_own(pk, actor.pk, position - 1))):
        raise Forbidden("not_your_paper", _("Only the candidate can answer or finish a paper."))
    check_candidate(actor, attempt)
    return attempt


def own_question(actor: Person, pk: int, position: int) -> tuple[Attempt, Json]:
    attempt = own_attempt(actor, pk, position)
    if (question := vars(attempt)["question"]) is None:
        raise _no_such_question()
    return attempt, question


def _no_such_question() -> Refusal:
    return Refusal("no_such_question", _("The paper has no such question."), field="position")


def save_answer(
    *,
    actor: Person,
    attempt: Attempt,
    position: int,
    response: Response,
    sequence: int,
    flagged: bool | None = None,
) -> SaveStatus:
    check_candidate(actor, attempt)
    if not 1 <= position <= len(attempt.paper):
        raise _no_such_question()
    question = attempt.paper[position - 1]
    outcome = answer(actor=actor, attempt=attempt, question=question, response=response, sequence=sequence)
    if flagged is not None and outcome == SaveStatus.SAVED:
        flag(actor=actor, attempt=attempt, question=question, flagged=flagged)
    return outcome


def answer(
    *, actor: Person, attempt: Attempt, question: Json, response: Response, sequence: int
) -> SaveStatus:
    check_candidate(actor, attempt)
    response = marking.clean(question, response)
    in_time = not rules.is_late(attempt.deadline, timezone.now())
    if in_time and _store(attempt.pk, question["position"], response, sequence):
        return SaveStatus.SAVED
    row = Answer.objects.filter(attempt=attempt, position=question["position"])
    # The clock is read again: time may have run out, and the job marked the paper, just now.
    ran_out = rules.is_late(attempt.deadline, timezone.now()) and attempt.finished_at in (
        None,
        attempt.deadline,
    )
    if ran_out and row.filter(sequence__lt=sequence).update(late_response=response, sequence=sequence):
        return SaveStatus.LATE
    return _why_unchanged(row.get(), response, sequence)


@compiled_update
def _store(attempt: int, position: int, response: Response, sequence: int) -> Update:
    """Finishing marks every row under its lock, so an answer is either counted or not saved."""
    older = Answer.objects.filter(attempt=attempt, position=position, sequence__lt=sequence, mark=None)
    return Update(older, {"response": response, "sequence": sequence, "late_response": None})


def flag(*, actor: Person, attempt: Attempt, question: Json, flagged: bool) -> SaveStatus:
    """Apart from the answer, so that flagging on a page that is behind cannot bring back an old answer."""
    check_candidate(actor, attempt)
    Answer.objects.filter(attempt=attempt, position=question["position"], mark=None).update(flagged=flagged)
    return SaveStatus.SAVED


def _why_unchanged(kept: Answer, response: Response, sequence: int) -> SaveStatus:
    if kept.sequence < sequence:
        raise Refusal("already_finished", _("This paper is finished, so its answers cannot be changed."))
    if kept.late_response is not None and kept.late_response == response:
        return SaveStatus.LATE
    return SaveStatus.SAVED if kept.response == response else SaveStatus.SUPERSEDED


def save_paper(
    *,
    actor: Person,
    attempt: Attempt,
    responses: Mapping[int, Response],
    flagged: Collection[int],
    sequence: int,
) -> list[int]:
    """Saves what a whole form changes. Gives the positions at which a newer answer was kept instead."""
    check_candidate(actor, attempt)
    attempt.answers.filter(mark=None).update(
        flagged=Case(When(position__in=flagged, then=True), default=False)
    )
    superseded, unfit = [], []
    for position, stored in attempt.answers.values_list("position", "response"):
        if responses[position] == stored:
            continue
        try:
            response = marking.clean(attempt.paper[position - 1], responses[position])
        except Refusal:
            unfit.append(position)
            continue
        if response != stored:
            outcome = save_answer(
                actor=actor,
                attempt=attempt,
                position=position,
                response=responses[position],
                sequence=sequence,
            )
            # A blank on an older page is not an answer that was lost.
            if outcome == SaveStatus.SUPERSEDED and response is not None:
                superseded.append(position)
    if unfit:
        message = _(
            "The answers to these questions do not fit, and were not saved: %(numbers)s. Give them again."
        )
        raise Refusal("bad_response", message % {"numbers": ", ".join(map(str, unfit))})
    return superseded
