from django.db import models

from core.audit.models import AppendOnly
from core.staff.models import Person
from quizzes.rulebook.models import RuleVersion


class Review(AppendOnly):
    """Whether a scenario is right for a version of its rule. The latest decision stands."""

    scenario = models.CharField(max_length=60)
    version = models.ForeignKey(RuleVersion, models.PROTECT, related_name="+")
    # If not, the scenario is retired.
    confirmed = models.BooleanField()
    by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    at = models.DateTimeField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.scenario}: {self.version}"
