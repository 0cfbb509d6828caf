from typing import Self

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from core.audit.models import AppendOnly
from core.staff.models import Person
from quizzes.attempts.models import rules
from quizzes.bank.models import APPROVERS, QuestionVersion

LONGEST_REASON = 500


class Cause(models.TextChoices):
    FIRST = "first", _("First marking")
    LATE_ACCEPTED = "late_accepted", _("Late answers accepted")
    REGRADE = "regrade", _("Regrade")


class RegradeQuerySet(models.QuerySet["Regrade"]):
    def visible_to(self, user: Person) -> Self:
        return self.all() if user.holds(*APPROVERS) else self.none()


class Regrade(AppendOnly):
    """A question's key corrected, or a question or scenario voided, on the papers that held it."""

    version = models.ForeignKey(
        QuestionVersion, models.PROTECT, null=True, blank=True, related_name="regrades"
    )
    scenario = models.CharField(max_length=60, blank=True)
    voided = models.BooleanField(default=False)
    # The version that the bank got, if any. The key itself stays out of the ledger, which auditors read.
    corrected = models.ForeignKey(QuestionVersion, models.PROTECT, null=True, blank=True, related_name="+")
    by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    at = models.DateTimeField()
    reason = models.CharField(max_length=LONGEST_REASON)

    objects = RegradeQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(version__isnull=False, scenario="")
                | Q(version=None, corrected=None, scenario__gt=""),
                name="regrade_of_question_or_scenario",
            )
        ]

    def __str__(self) -> str:
        return f"{self.scenario or self.version_id}: {self.reason}"


class Result(AppendOnly):
    """One marking of an exam. The latest stands, and the earlier ones stay on record."""

    attempt = models.ForeignKey("attempts.Attempt", models.PROTECT, related_name="results")
    at = models.DateTimeField()
    score = models.PositiveSmallIntegerField()
    out_of = models.PositiveSmallIntegerField()
    passed = models.BooleanField()
    failed_critical = models.BooleanField(default=False)
    # Pins who sat, under whom, the paper, and each response with its mark.
    answers_digest = models.CharField(max_length=64)
    cause = models.CharField(max_length=15, choices=Cause, default=Cause.FIRST)
    # These two are empty for the first marking.
    by = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    reason = models.CharField(max_length=LONGEST_REASON, blank=True)
    regrade = models.ForeignKey(Regrade, models.PROTECT, null=True, blank=True, related_name="results")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["attempt"], condition=Q(cause=Cause.FIRST), name="one_first_marking"
            ),
            models.CheckConstraint(condition=Q(score__lte=models.F("out_of")), name="score_within_the_paper"),
            models.CheckConstraint(
                condition=Q(passed=False) | Q(failed_critical=False), name="critical_failure_never_passes"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.score}/{self.out_of}"

    @property
    def about_id(self) -> int:
        return self.attempt.person_id

    @property
    def percent(self) -> int:
        """Nothing is left to score on a paper whose every question was voided."""
        return rules.percent(self.score, self.out_of) if self.out_of else 0
