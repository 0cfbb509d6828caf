"""Practice is the person's own: nobody else sees its marks, and it stays out of the ledger."""

from typing import Self

from django.db import models
from django.db.models import Q
from django.urls import reverse

from core.staff.models import Person
from quizzes.bank.fields import ResponseColumn
from quizzes.bank.models import QuestionVersion
from quizzes.practice.rules import Reason, Recall
from quizzes.rulebook.models import Clause, Rule, RuleVersion


class About(models.Model):
    """Names an item, and the edition of it."""

    item = models.CharField(max_length=80)
    # Empty for a scenario.
    version = models.ForeignKey(QuestionVersion, models.PROTECT, null=True)
    rule_version = models.ForeignKey(RuleVersion, models.PROTECT, null=True, related_name="+")

    class Meta:
        abstract = True

    @property
    def edition(self) -> tuple[int | None, int | None]:
        return self.version_id, self.rule_version_id


class Memory(About):
    """A stored `Recall`."""

    person = models.ForeignKey(Person, models.CASCADE, related_name="+", db_index=False)
    stability = models.FloatField()
    difficulty = models.FloatField()
    answered_at = models.DateTimeField()
    due_on = models.DateField()
    last_right = models.BooleanField()
    days_right = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["person", "item"], name="one_memory_of_an_item")]

    def __str__(self) -> str:
        return f"{self.person_id}: {self.item}"

    @property
    def recall(self) -> Recall:
        return Recall(
            self.edition,
            self.stability,
            self.difficulty,
            self.answered_at,
            self.due_on,
            self.last_right,
            self.days_right,
        )


class Round(models.Model):
    person = models.ForeignKey(Person, models.CASCADE, related_name="+")
    day = models.DateField()
    # Empty for the day's round, which takes from every rule.
    rule = models.ForeignKey(Rule, models.PROTECT, null=True, blank=True, related_name="+")

    def __str__(self) -> str:
        return f"{self.person_id}: {self.day}"

    def get_absolute_url(self) -> str:
        return reverse("practice:rule", args=[self.rule_id]) if self.rule_id else reverse("practice:today")


class TurnQuerySet(models.QuerySet["Turn"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(round__person=user)

    def for_showing(self) -> Self:
        return self.select_related("round__rule", "clause__version__rule", "version__approval")


class Turn(About):
    """One question as it was dealt in a round, and the answer to it."""

    round = models.ForeignKey(Round, models.CASCADE, related_name="turns")
    reason = models.CharField(max_length=8, choices=Reason)
    scenario = models.CharField(max_length=60, blank=True)
    clause = models.ForeignKey(Clause, models.PROTECT, null=True, blank=True, related_name="+")
    safety_critical = models.BooleanField()
    question = models.JSONField()
    key = models.JSONField()
    explanation = models.JSONField()
    # Empty also for "I do not know".
    response = ResponseColumn(null=True, blank=True)
    # Empty until it is answered.
    right = models.BooleanField(null=True)

    objects = TurnQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["round", "item"], name="item_once_in_a_round"),
            models.CheckConstraint(
                condition=Q(version__isnull=False, scenario="") | Q(version=None, scenario__gt=""),
                name="turn_of_question_or_scenario",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.round}: {self.item}"

    def get_absolute_url(self) -> str:
        return reverse("practice:turn", args=[self.pk])

    @property
    def is_answered(self) -> bool:
        return self.right is not None
