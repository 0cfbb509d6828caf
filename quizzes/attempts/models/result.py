from django.db import models
from django.db.models import Q

from core.audit.models import AppendOnly
from quizzes.attempts import rules


class Result(AppendOnly):
    attempt = models.ForeignKey("attempts.Attempt", models.PROTECT, related_name="results")
    at = models.DateTimeField()
    score = models.PositiveSmallIntegerField()
    out_of = models.PositiveSmallIntegerField()
    passed = models.BooleanField()
    failed_critical = models.BooleanField(default=False)
    # Pins who sat, under whom, the paper, and each response with its mark.
    answers_digest = models.CharField(max_length=64)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(out_of__gt=0, score__lte=models.F("out_of")), name="score_within_the_paper"
            ),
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
        return rules.percent(self.score, self.out_of)
