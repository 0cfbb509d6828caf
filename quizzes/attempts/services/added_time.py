from datetime import timedelta

from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Person
from quizzes.attempts.models import AddedTime, Attempt
from quizzes.attempts.supervising import permissions


@ledger.writing()
def add_time(*, actor: Person, attempt: Attempt, minutes: int, reason: str) -> AddedTime:
    """If time has run out, the minutes count from now, and answers kept as late are in time after all."""
    attempt = Attempt.objects.select_for_update().get(pk=attempt.pk)
    permissions.check_examiner(actor, attempt.sitting, attempt.person)
    permissions.check_clock_can_move(attempt)
    if not 1 <= minutes <= permissions.MOST_ADDED_MINUTES - attempt.extra_minutes:
        message = _("One paper can be given %(most)s more minutes in all. This one has had %(had)s.")
        limits = {"most": permissions.MOST_ADDED_MINUTES, "had": attempt.extra_minutes}
        raise Refusal("too_much_time", message % limits, field="minutes")
    assert attempt.deadline
    now = timezone.now()
    late = attempt.answers.filter(late_response__isnull=False)
    added = AddedTime(
        attempt=attempt,
        examiner=actor,
        at=now,
        minutes=minutes,
        reason=permissions.reason_given(reason),
        old_deadline=attempt.deadline,
        new_deadline=max(attempt.deadline, now) + timedelta(minutes=minutes),
        counted=list(late.select_for_update().values_list("position", flat=True)),
    )
    late.update(response=F("late_response"), late_response=None)
    attempt.deadline = added.new_deadline
    attempt.extra_minutes += minutes
    attempt.save(update_fields=["deadline", "extra_minutes"])
    return ledger.save(added, "exam.time_added", actor)
