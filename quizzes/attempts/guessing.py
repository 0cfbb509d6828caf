"""The limit on wrong start codes: 480 a day at most, against a hundred million codes."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from core.dates import show_time
from core.errors import Refusal
from core.staff.models import Person
from quizzes.attempts.models import CodeTry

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
