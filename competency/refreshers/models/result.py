"""What the principal signed about one trainee. The booking's state is the latest outcome."""

from django.db import models
from django.db.models import Q

from competency.certificates.models import Certificate
from competency.qualifications.models import Qualification
from competency.refreshers.models.booking import Booking
from competency.refreshers.models.resit import Resit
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
    qualification = models.OneToOneField(
        Qualification, models.PROTECT, null=True, blank=True, related_name="+"
    )
    set_aside_because = models.TextField(blank=True)
    # What the result followed from, on a course of some kind. Each paper is a `PaperScore.pinned`.
    days_present = models.PositiveSmallIntegerField(null=True, blank=True)
    days_held = models.PositiveSmallIntegerField(null=True, blank=True)
    papers = models.JSONField(default=list, blank=True)
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")

    class Meta:
        abstract = True
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(outcome=CourseResult.PASSED) | Q(certificate=None, qualification=None),
                name="only_a_passed_%(class)s_gives_anything",
            )
        ]

    def __str__(self) -> str:
        return f"{self.person}: {self.get_outcome_display()}"


class Result(SignedOutcome):
    booking = models.OneToOneField(Booking, models.PROTECT, related_name="result")


class Correction(SignedOutcome):
    """It takes the place of a result that was entered by mistake, or that a resit has followed."""

    booking = models.ForeignKey(Booking, models.PROTECT, related_name="corrections")
    reason = models.TextField()
    resit = models.OneToOneField(Resit, models.PROTECT, null=True, blank=True, related_name="result")


def standing_result(booking: Booking) -> Result | Correction:
    return max(booking.corrections.all(), key=lambda each: each.pk, default=booking.result)
