"""An examiner's supervision of an exam."""

from datetime import datetime
from typing import Self

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from core.staff.models import Person
from quizzes.attempts.models.quiz import Quiz
from quizzes.attempts.models.rules import SITTING_LASTS


class SittingQuerySet(models.QuerySet["Sitting"]):
    def open(self) -> Self:
        return self.filter(closed_at=None, opened_at__gt=timezone.now() - SITTING_LASTS)

    def visible_to(self, user: Person) -> Self:
        """Whoever knows the code can sit, so a sitting is its examiner's alone."""
        return self.filter(examiner=user)

    def search(self, text: str) -> Self:
        """By the exam's title, or by a candidate."""
        people = Person.objects.search(text)
        matching = self.filter(
            Q(quiz__in=Quiz.objects.search(text))
            | Q(attempts__person__in=people)
            | Q(printed_papers__person__in=people)
        )
        return self.filter(pk__in=matching.values("pk"))


class Sitting(models.Model):
    """An examiner's supervision of an exam. Those in the room are given its code."""

    quiz = models.ForeignKey(Quiz, models.PROTECT, related_name="sittings")
    examiner = models.ForeignKey(Person, models.PROTECT, related_name="+")
    code = models.CharField(max_length=8)
    opened_at = models.DateTimeField()
    closed_at = models.DateTimeField(null=True, blank=True)
    # Its papers were printed. It is closed from the first, and `opened_at` is when they were drawn.
    on_paper = models.BooleanField(default=False)

    objects = SittingQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["quiz", "code"], name="start_code_once"),
            models.UniqueConstraint(
                fields=["quiz", "examiner"], condition=Q(closed_at=None), name="one_open_sitting"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.quiz}: {self.examiner}"

    def get_absolute_url(self) -> str:
        return reverse("attempts:sitting", args=[self.pk])

    @property
    def ends_at(self) -> datetime:
        return self.closed_at or self.opened_at + SITTING_LASTS

    @property
    def is_open(self) -> bool:
        return self.closed_at is None and timezone.now() < self.ends_at

    @property
    def spaced_code(self) -> str:
        return f"{self.code[:4]} {self.code[4:]}"


class CodeTry(models.Model):
    """A start code that someone typed lately, and that has not proved right."""

    person = models.ForeignKey(Person, models.CASCADE, related_name="+")
    at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.person_id}: {self.at}"
