import secrets
from random import SystemRandom

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core.errors import Forbidden, Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Person
from quizzes.attempts.drawing import draw
from quizzes.attempts.models import EXAMINERS, Quiz, Sitting
from quizzes.attempts.permissions import check_window


@transaction.atomic
def open_sitting(*, actor: Person, quiz: Quiz) -> Sitting:
    """An examiner who already has one open for this exam gets that one."""
    require_anywhere(actor, *EXAMINERS)
    if not quiz.is_exam:
        raise Refusal("not_an_exam", _("Practice needs no sitting. Staff can start it themselves."))
    check_window(quiz)
    # A trial draw, so that the examiner learns of an empty bank before the candidates do.
    draw(quiz, quiz.cadre, SystemRandom())
    theirs = Sitting.objects.filter(quiz=quiz, examiner=actor)
    if (unclosed := theirs.filter(closed_at=None).first()) and not unclosed.is_open:
        close_sitting(actor=actor, sitting=unclosed)
    details = {"code": _unused_code(quiz), "opened_at": timezone.now()}
    return Sitting.objects.get_or_create(quiz=quiz, examiner=actor, closed_at=None, defaults=details)[0]


def _unused_code(quiz: Quiz) -> str:
    while True:
        code = f"{secrets.randbelow(10**8):08}"
        if not quiz.sittings.filter(code=code).exists():
            return code


def close_sitting(*, actor: Person, sitting: Sitting) -> Sitting:
    """Withdraws the code. Papers already started run to their own deadlines."""
    if sitting.examiner_id != actor.pk:
        raise Forbidden("not_your_sitting", _("Only its examiner can close a sitting."))
    Sitting.objects.filter(pk=sitting.pk, closed_at=None).update(
        closed_at=min(timezone.now(), sitting.ends_at)
    )
    sitting.refresh_from_db()
    return sitting
