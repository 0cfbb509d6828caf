from datetime import timedelta
from random import SystemRandom

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.errors import Refusal
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.posts import CADRE_OF, Cadre
from quizzes.attempts.blueprints.permissions import check_window
from quizzes.attempts.blueprints.queries import assigned_to
from quizzes.attempts.models import AddedTime, Attempt, Quiz, Sitting
from quizzes.attempts.papers.draw import draw
from quizzes.attempts.sittings.permissions import (
    MOST_ADDED_MINUTES,
    candidates_of,
    check_can_supervise,
    check_clock_can_move,
    check_examiner,
    check_own_sitting,
    reason_given,
)
from quizzes.attempts.sittings.start_codes import unused_code


@transaction.atomic
def open_sitting(*, actor: Person, quiz: Quiz) -> Sitting:
    """An examiner who already has one open for this exam gets that one."""
    check_can_supervise(actor, quiz)
    check_window(quiz)
    _check_bank_fills(quiz, _cadres_expected(actor, quiz))
    theirs = Sitting.objects.filter(quiz=quiz, examiner=actor)
    if (unclosed := theirs.filter(closed_at=None).first()) and not unclosed.is_open:
        close_sitting(actor=actor, sitting=unclosed)
    details = {"code": unused_code(quiz), "opened_at": timezone.now()}
    return Sitting.objects.get_or_create(quiz=quiz, examiner=actor, closed_at=None, defaults=details)[0]


def _cadres_expected(examiner: Person, quiz: Quiz) -> list[Cadre]:
    """Of those who may sit it under this examiner. While there are none, station staff are expected."""
    if quiz.cadre:
        return [Cadre(quiz.cadre)]
    people = candidates_of(examiner, quiz)
    if quiz.assigned_only:
        people = people.filter(pk__in=assigned_to(quiz).values("pk"))
    found = {CADRE_OF[post] for post in people.order_by().values_list("post", flat=True).distinct()}
    return [cadre for cadre in Cadre if cadre in found] or [Cadre.SM, Cadre.MTS]


def _check_bank_fills(quiz: Quiz, cadres: list[Cadre]) -> None:
    """A trial draw for each, so that the examiner learns of a gap in the bank before the candidates do."""
    short = {cadre: refusal for cadre in cadres if (refusal := refusal_of(draw, quiz, cadre, SystemRandom()))}
    if len(short) == len(cadres):
        raise short[cadres[0]]
    if short:
        message = _(
            "Too few questions are approved to fill this exam for %(cadres)s. "
            "Ask an instructor or principal to approve more, or set it for one cadre."
        )
        raise Refusal("too_few_questions", message % {"cadres": ", ".join(str(each.label) for each in short)})


def close_sitting(*, actor: Person, sitting: Sitting) -> Sitting:
    """Withdraws the code. Papers already started run to their own deadlines."""
    check_own_sitting(actor, sitting)
    Sitting.objects.filter(pk=sitting.pk, closed_at=None).update(
        closed_at=min(timezone.now(), sitting.ends_at)
    )
    sitting.refresh_from_db()
    return sitting


@ledger.writing()
def add_time(*, actor: Person, attempt: Attempt, minutes: int, reason: str) -> AddedTime:
    """If time has run out, the minutes count from now, and answers kept as late are in time after all."""
    attempt = Attempt.objects.select_for_update().get(pk=attempt.pk)
    check_examiner(actor, attempt.sitting, attempt.person)
    check_clock_can_move(attempt)
    if not 1 <= minutes <= MOST_ADDED_MINUTES - attempt.extra_minutes:
        message = _("One paper can be given %(most)s more minutes in all. This one has had %(had)s.")
        limits = {"most": MOST_ADDED_MINUTES, "had": attempt.extra_minutes}
        raise Refusal("too_much_time", message % limits, field="minutes")
    assert attempt.deadline
    now = timezone.now()
    late = attempt.answers.filter(late_response__isnull=False)
    added = AddedTime(
        attempt=attempt,
        examiner=actor,
        at=now,
        minutes=minutes,
        reason=reason_given(reason),
        old_deadline=attempt.deadline,
        new_deadline=max(attempt.deadline, now) + timedelta(minutes=minutes),
        counted=list(late.select_for_update().values_list("position", flat=True)),
    )
    late.update(response=F("late_response"), late_response=None)
    attempt.deadline = added.new_deadline
    attempt.extra_minutes += minutes
    attempt.save(update_fields=["deadline", "extra_minutes"])
    return ledger.save(added, "exam.time_added", actor)
