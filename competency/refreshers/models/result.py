"""What the principal signed about one trainee. The booking's state is the latest outcome."""

from django.db import models
from django.db.models import Q

from competency.certificates.models import Certificate
from competency.refreshers.models.booking import Booking
from competency.refreshers.rules import CourseResult
from core.audit.models import AppendOnly
from core.staff.models import Person, Signature
from quizzes.attempts.models import Attempt


class SignedOutcome(AppendOnly):
    person = models.ForeignKey(Person, models.PROTECT, related_name="+")
    outcome = models.CharField(max_length=10, choices=CourseResult)
    marks = models.PositiveSmallIntegerField(null=True, blank=True)
    exam = models.ForeignKey(Attempt, models.PROTECT, null=True, blank=True, related_name="+")
    certificate = models.OneToOneField(Certificate, models.PROTECT, null=True, blank=True, related_name="+")
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")

    class Meta:
        abstract = True
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(outcome=CourseResult.PASSED, certificate__isnull=False)
                | Q(~Q(outcome=CourseResult.PASSED), certificate=None),
                name="only_a_passed_%(class)s_has_a_certificate",
            )
        ]

    def __str__(self) -> str:
        return f"{self.person}: {self.get_outcome_display()}"


class Result(SignedOutcome):
    booking = models.OneToOneField(Booking, models.PROTECT, related_name="result")


class Correction(SignedOutcome):
    """It takes the place of a result that was entered by mistake."""

    booking = models.ForeignKey(Booking, models.PROTECT, related_name="corrections")
    reason = models.TextField()
