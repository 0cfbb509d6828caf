from datetime import datetime, timedelta

from django.db import IntegrityError, transaction
from django.utils import timezone

from core.bulk import append_all
from core.staff.models import Person
from core.text import match_key
from quizzes.attempts.exams.permissions import check_start
from quizzes.attempts.models import Answer, Attempt, Quiz, Sitting
from quizzes.attempts.models.attempt import unfinished_by
from quizzes.attempts.papers.draw import deal_paper
from quizzes.attempts.papers.permissions import check_candidate
from quizzes.attempts.results.services import finish_abandoned, finish_overdue, mark
from quizzes.attempts.sittings.start_codes import sitting_admitting


def unfinished(person: Person, quiz: Quiz) -> Attempt | None:
    return next((each for each in unfinished_by(person.pk) if each.quiz_id == quiz.pk), None)


def start(*, actor: Person, quiz: Quiz, code: str = "") -> Attempt:
    """A new paper, or the one that the person already has open."""
    if in_hand := unfinished(actor, quiz):
        if _carries_on(in_hand, code):
            check_candidate(actor, in_hand)
            return in_hand
        finish_abandoned(Attempt.objects.filter(pk=in_hand.pk))
    check_start(actor, quiz)
    sitting = sitting_admitting(actor, quiz, code) if quiz.is_exam else None
    if in_hand:
        # Only a good code for a new sitting gives up the wait for added time.
        finish_overdue(Attempt.objects.filter(pk=in_hand.pk))
    try:
        return _set_paper(actor, quiz, sitting)
    except IntegrityError:
        # Another start came first, and a constraint let only that one through.
        if winner := Attempt.objects.filter(person=actor, quiz=quiz).first():
            return winner
        raise


def _carries_on(in_hand: Attempt, code: str) -> bool:
    if in_hand.sitting_id and in_hand.held_until:
        return not code or Sitting.objects.filter(pk=in_hand.sitting_id, code=match_key(code)).exists()
    return not in_hand.is_overdue


@transaction.atomic
def _set_paper(person: Person, quiz: Quiz, sitting: Sitting | None) -> Attempt:
    now = timezone.now()
    paper, keys = deal_paper(quiz, person)
    attempt = Attempt.objects.create(
        quiz=quiz,
        person=person,
        sitting=sitting,
        started_at=now,
        deadline=_deadline(quiz, now),
        pass_mark=quiz.pass_mark,
        critical_fails=quiz.critical_fails,
        paper=paper,
    )
    append_all([Answer(attempt_id=attempt.pk, **row) for row in keys])
    return attempt


def _deadline(quiz: Quiz, started_at: datetime) -> datetime | None:
    out_of_time = started_at + timedelta(minutes=quiz.minutes) if quiz.minutes else None
    return min((end for end in (out_of_time, quiz.closes_at) if end), default=None)


def finish(*, actor: Person, attempt: Attempt) -> Attempt:
    """Marks the paper. Finishing it again changes nothing."""
    check_candidate(actor, attempt)
    return mark(attempt, actor)
