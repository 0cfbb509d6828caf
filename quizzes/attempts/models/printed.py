"""A paper for a station with no signal."""

from typing import Self

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from core.audit.models import Ledgered
from core.staff.models import Person
from quizzes.attempts.models.attempt import Attempt
from quizzes.attempts.models.charge import in_charge_of
from quizzes.attempts.models.quiz import EXAMINERS
from quizzes.attempts.models.sitting import Sitting


class PaperState(models.TextChoices):
    WAITING = "waiting", _("Waiting for its answers")
    ENTERED = "entered", _("Answers entered")
    CANCELLED = "cancelled", _("Cancelled")


class PrintedPaperQuerySet(models.QuerySet["PrintedPaper"]):
    def visible_to(self, user: Person) -> Self:
        """It holds its key, so it is only for whoever has charge of it.

        An examiner who is still in post also keeps the unused paper of someone posted away, to cancel it.
        """
        theirs = in_charge_of(user)
        if since := [held.entered_at for held in user.appointments_now if held.role in EXAMINERS]:
            theirs |= Q(sitting__examiner=user, sitting__opened_at__gte=min(since), attempt=None)
        return self.filter(theirs)

    def waiting(self) -> Self:
        return self.filter(attempt=None, cancelled_at=None)


class PrintedPaper(Ledgered):
    """It becomes an attempt only when its answers are entered. Till then it has no clock and uses no try."""

    # Auditors read the ledger, and may be candidates too.
    unledgered = ("paper", "keys")

    sitting = models.ForeignKey(Sitting, models.PROTECT, related_name="printed_papers")
    person = models.ForeignKey(Person, models.PROTECT, related_name="+")
    # The quiz's terms as they were printed.
    minutes = models.PositiveSmallIntegerField(null=True, blank=True)
    pass_mark = models.PositiveSmallIntegerField()
    critical_fails = models.BooleanField()
    paper = models.JSONField()
    # For each question in turn, the fields of its Answer.
    keys = models.JSONField()
    attempt = models.OneToOneField(
        Attempt, models.PROTECT, null=True, blank=True, related_name="printed_paper"
    )
    cancelled_at = models.DateTimeField(null=True, blank=True)
    cancelled_because = models.TextField(blank=True)

    objects = PrintedPaperQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(attempt=None) | Q(cancelled_at=None), name="paper_entered_or_cancelled"
            ),
            models.UniqueConstraint(fields=["sitting", "person"], name="one_printed_paper_in_a_sitting"),
        ]

    def __str__(self) -> str:
        return f"{self.serial}: {self.person}"

    @property
    def serial(self) -> str:
        return f"P-{self.pk:05}"

    @property
    def state(self) -> PaperState:
        if self.cancelled_at:
            return PaperState.CANCELLED
        return PaperState.ENTERED if self.attempt_id else PaperState.WAITING
