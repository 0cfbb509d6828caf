from dataclasses import asdict
from datetime import datetime, timedelta
from random import SystemRandom

from django.db import IntegrityError, transaction
from django.utils import timezone

from core.staff.models import Person
from quizzes.attempts.drawing import draw
from quizzes.attempts.models import Answer, Attempt, Quiz, Sitting
from quizzes.attempts.permissions import check_candidate, check_start, sitting_admitting
from quizzes.attempts.services.finishing import finish_overdue
from quizzes.bank.dealing import deal


def start(*, actor: Person, quiz: Quiz, code: str = "") -> Attempt:
    """A new paper, or the one that the person already has open."""
    theirs = Attempt.objects.filter(person=actor, quiz=quiz)
    finish_overdue(theirs)
    if running := theirs.running().first():
        check_candidate(actor, running)
        return running
    check_start(actor, quiz)
    sitting = sitting_admitting(actor, quiz, code) if quiz.is_exam else None
    try:
        return _set_paper(actor, quiz, sitting)
    except IntegrityError:
        # Another start came first, and a constraint let only that one through.
        if winner := theirs.first():
            return winner
        raise


@transaction.atomic
def _set_paper(person: Person, quiz: Quiz, sitting: Sitting | None) -> Attempt:
    chance, now = SystemRandom(), timezone.now()
    drawn = draw(quiz, quiz.cadre or person.cadre, chance)
    dealt = [deal(each.content, chance) for each in drawn]
    attempt = Attempt.objects.create(
        quiz=quiz,
        person=person,
        sitting=sitting,
        started_at=now,
        deadline=_deadline(quiz, now),
        pass_mark=quiz.pass_mark,
        critical_fails=quiz.critical_fails,
        paper=[{"position": position, **each.question} for position, each in enumerate(dealt, 1)],
    )
    Answer.objects.bulk_create(
        Answer(
            attempt=attempt,
            position=position,
            version=source.version,
            scenario=source.scenario,
            clause_id=source.clause_id,
            safety_critical=source.safety_critical,
            key=each.key,
            explanation=asdict(source.content.explanation),
        )
        for position, (source, each) in enumerate(zip(drawn, dealt, strict=True), 1)
    )
    return attempt


def _deadline(quiz: Quiz, started_at: datetime) -> datetime | None:
    out_of_time = started_at + timedelta(minutes=quiz.minutes) if quiz.minutes else None
    return min((end for end in (out_of_time, quiz.closes_at) if end), default=None)
