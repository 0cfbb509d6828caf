"""What an examiner decided about one candidate's clock."""

from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef

from core.audit.models import AppendOnly
from core.staff.models import Person
from quizzes.attempts.models.attempt import Answer, Attempt


class AddedTime(AppendOnly):
    attempt = models.ForeignKey(Attempt, models.PROTECT, related_name="added_times")
    examiner = models.ForeignKey(Person, models.PROTECT, related_name="+")
    at = models.DateTimeField()
    minutes = models.PositiveSmallIntegerField()
    reason = models.TextField()
    old_deadline = models.DateTimeField()
    new_deadline = models.DateTimeField()
    # The positions of answers that had been kept as late, and now count.
    counted = models.JSONField(default=list, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.attempt_id}: +{self.minutes}"

    @property
    def about_id(self) -> int:
        return self.attempt.person_id


class LateDecisionQuerySet(models.QuerySet["LateDecision"]):
    def on(self, attempt: Attempt) -> Self:
        return self.filter(answer__attempt=attempt).select_related("answer", "examiner")


class LateDecision(AppendOnly):
    """Whether one late answer counts. It keeps both that answer and the one saved in time."""

    answer = models.ForeignKey(Answer, models.PROTECT, related_name="late_decisions")
    # An answer that comes later still has a higher number, and so waits for a decision of its own.
    sequence = models.PositiveBigIntegerField()
    in_time = models.JSONField(null=True, blank=True)
    late = models.JSONField()
    accepted = models.BooleanField()
    reason = models.TextField()
    examiner = models.ForeignKey(Person, models.PROTECT, related_name="+")
    at = models.DateTimeField()

    objects = LateDecisionQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["answer", "sequence"], name="late_answer_decided_once")
        ]

    def __str__(self) -> str:
        return f"{self.answer}: {self.accepted}"

    @property
    def about_id(self) -> int:
        return self.answer.attempt.person_id


def undecided_answers() -> models.QuerySet[Answer]:
    """The late answers of marked exams that wait for their examiner."""
    decided = LateDecision.objects.filter(answer=OuterRef("pk"), sequence=OuterRef("sequence"))
    return Answer.objects.filter(
        ~Exists(decided),
        late_response__isnull=False,
        attempt__sitting__isnull=False,
        attempt__finished_at__isnull=False,
    )
