"""The code that admits a candidate to a sitting, and the limit on wrong ones."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from core.compiled import compiled, first
from core.dates import show_time
from core.errors import Refusal
from core.staff.models import Person
from core.text import match_key
from quizzes.attempts.models import EXAMINERS, Attempt, CodeTry, Quiz, Sitting
from quizzes.attempts.sittings.permissions import check_supervises

# 480 a day at most, against a hundred million codes.
WRONG_CODES = 5
REMEMBERED_FOR = timedelta(minutes=15)


@contextmanager
def counted(person: Person) -> Iterator[None]:
    """Counts a refusal from the block against the person. A transaction around it would undo the count."""
    now = timezone.now()
    # Written before it is judged, so that guesses sent together count against each other.
    this = CodeTry.objects.create(person=person, at=now)
    tries = dict(CodeTry.objects.filter(person=person).values_list("pk", "at"))
    if forgotten := [pk for pk, at in tries.items() if at <= now - REMEMBERED_FOR]:
        CodeTry.objects.filter(pk__in=forgotten).delete()
    earlier = [at for pk, at in tries.items() if pk not in (this.pk, *forgotten)]
    if len(earlier) >= WRONG_CODES:
        this.delete()
        free_at = show_time(min(earlier) + REMEMBERED_FOR + timedelta(minutes=1))
        message = _("Too many wrong start codes. Check the code with your examiner, and try at %(time)s.")
        raise Refusal("too_many_codes", message % {"time": free_at}, field="code")
    yield
    this.delete()


def sitting_admitting(person: Person, quiz: Quiz, code: str) -> Sitting:
    with counted(person):
        sitting = first(_with_code(quiz.pk, match_key(code), person.pk))
        if sitting is None or not sitting.is_open or not sitting.examiner.holds(*EXAMINERS):
            message = _("No open session of this exam has that start code. Ask your examiner for it.")
            raise Refusal("wrong_code", message, field="code")
    check_supervises(sitting.examiner, person, field="code")
    if vars(sitting)["already_sat"]:
        message = _("You have already taken the exam with this code. To take it again, ask for a new code.")
        raise Refusal("already_sat", message, field="code")
    return sitting


@compiled
def _with_code(quiz: int, code: str, person: int) -> QuerySet[Sitting]:
    sat = Attempt.objects.finished().filter(sitting=OuterRef("pk"), person=person)
    sittings = Sitting.objects.filter(quiz=quiz, code=code).select_related("examiner")
    return sittings.annotate(already_sat=Exists(sat)).order_by()


def unused_code(quiz: Quiz) -> str:
    while True:
        code = f"{secrets.randbelow(10**8):08}"
        if not quiz.sittings.filter(code=code).exists():
            return code
