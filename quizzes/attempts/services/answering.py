"""Saving answers. It takes no lock but that of the answer's own row."""

from collections.abc import Mapping

from django.db.models import TextChoices
from django.utils import timezone
from django.utils.translation import gettext as _

from core.errors import Refusal
from core.staff.models import Person
from quizzes.attempts import rules
from quizzes.attempts.models import Answer, Attempt
from quizzes.attempts.permissions import check_candidate
from quizzes.bank import marking
from quizzes.bank.marking import Response

HIGHEST_SEQUENCE = 2**53 - 1


class Outcome(TextChoices):
    SAVED = "saved"
    # Another answer, with as high a sequence number, is there already.
    SUPERSEDED = "superseded"
    # Kept, but not counted.
    LATE = "late"


def save_answer(
    *,
    actor: Person,
    attempt: Attempt,
    position: int,
    response: Response,
    sequence: int,
    flagged: bool | None = None,
) -> Outcome:
    check_candidate(actor, attempt)
    if not 1 <= position <= len(attempt.paper):
        raise Refusal("no_such_question", _("The paper has no such question."), field="position")
    response = marking.clean(attempt.paper[position - 1], response)
    row = Answer.objects.filter(attempt=attempt, position=position)
    older = row.filter(sequence__lt=sequence)
    if rules.is_late(attempt.deadline, timezone.now()):
        if attempt.finished_at in (None, attempt.deadline) and older.update(
            late_response=response, sequence=sequence
        ):
            return Outcome.LATE
    else:
        flag = {} if flagged is None else {"flagged": flagged}
        # Finishing marks every row under its lock, so an answer is either counted or not saved.
        if older.filter(mark=None).update(response=response, sequence=sequence, **flag):
            return Outcome.SAVED
    return _why_unchanged(row.get(), response, sequence)


def _why_unchanged(answer: Answer, response: Response, sequence: int) -> Outcome:
    if answer.sequence < sequence:
        raise Refusal("already_finished", _("This paper is finished, so its answers cannot be changed."))
    if answer.late_response is not None and answer.late_response == response:
        return Outcome.LATE
    return Outcome.SAVED if answer.response == response else Outcome.SUPERSEDED


def save_paper(
    *, actor: Person, attempt: Attempt, responses: Mapping[int, Response], sequence: int
) -> list[int]:
    """Saves what a whole form changes. Gives the positions at which a newer answer was kept instead."""
    check_candidate(actor, attempt)
    superseded = []
    for position, stored in attempt.answers.values_list("position", "response"):
        response = marking.clean(attempt.paper[position - 1], responses[position])
        if response != stored:
            outcome = save_answer(
                actor=actor, attempt=attempt, position=position, response=response, sequence=sequence
            )
            # A blank on an older page is not an answer that was lost.
            if outcome == Outcome.SUPERSEDED and response is not None:
                superseded.append(position)
    return superseded
