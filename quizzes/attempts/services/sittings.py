import secrets
from random import SystemRandom

from django.db import transaction
from django.db.models import Count, Exists, JSONField, OuterRef, Q, Value
from django.utils import timezone

from core.staff.models import Person
from quizzes.attempts.drawing import draw
from quizzes.attempts.models import LateDecision, Quiz, Sitting
from quizzes.attempts.models.attempt import AttemptQuerySet
from quizzes.attempts.models.supervision import undecided_answers
from quizzes.attempts.permissions import check_can_supervise, check_window
from quizzes.attempts.supervising.permissions import check_own_sitting


@transaction.atomic
def open_sitting(*, actor: Person, quiz: Quiz) -> Sitting:
    """An examiner who already has one open for this exam gets that one."""
    check_can_supervise(actor, quiz)
    check_window(quiz)
    # A trial draw, so that the examiner learns of an empty bank before the candidates do.
    draw(quiz, quiz.cadre, SystemRandom())
    theirs = Sitting.objects.filter(quiz=quiz, examiner=actor)
    if (unclosed := theirs.filter(closed_at=None).first()) and not unclosed.is_open:
        close_sitting(actor=actor, sitting=unclosed)
    details = {"code": unused_code(quiz), "opened_at": timezone.now()}
    return Sitting.objects.get_or_create(quiz=quiz, examiner=actor, closed_at=None, defaults=details)[0]


def unused_code(quiz: Quiz) -> str:
    while True:
        code = f"{secrets.randbelow(10**8):08}"
        if not quiz.sittings.filter(code=code).exists():
            return code


def close_sitting(*, actor: Person, sitting: Sitting) -> Sitting:
    """Withdraws the code. Papers already started run to their own deadlines."""
    check_own_sitting(actor, sitting)
    Sitting.objects.filter(pk=sitting.pk, closed_at=None).update(
        closed_at=min(timezone.now(), sitting.ends_at)
    )
    sitting.refresh_from_db()
    return sitting


def with_progress(attempts: AttemptQuerySet) -> AttemptQuerySet:
    """How far each candidate has got. It says nothing of whether their answers are right."""
    return (
        attempts.for_listing()
        .defer("paper")
        .annotate(
            questions=Count("answers"),
            # An answer that was wiped may be stored as JSON's null, which SQL would count.
            saved=Count("answers__response")
            - Count("answers", filter=Q(answers__response=Value(None, JSONField()))),
            late_waiting=Exists(undecided_answers().filter(attempt=OuterRef("pk"))),
            late_decided=Exists(LateDecision.objects.filter(answer__attempt=OuterRef("pk"))),
        )
        .order_by("person__name", "id")
    )
