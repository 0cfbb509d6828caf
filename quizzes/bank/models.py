from dataclasses import asdict
from datetime import date
from typing import Any, Self

from django.db import models
from django.db.models import Exists, F, OuterRef, Q

from core.audit.models import AppendOnly
from core.staff.models import Person
from core.staff.roles import Role
from quizzes.bank.content import Content, Key, Type, Words, words_from
from quizzes.rulebook.models import Clause, RuleVersion

APPROVERS = (Role.INSTRUCTOR, Role.PRINCIPAL)


class Question(models.Model):
    # Names a shipped question from one release to the next.
    key = models.CharField(max_length=80, blank=True)
    topic = models.CharField(max_length=200, blank=True)
    exam_only = models.BooleanField(default=False)
    retired_at = models.DateTimeField(null=True, blank=True)
    # Empty only inside the transaction that makes the first version.
    current = models.OneToOneField("QuestionVersion", models.PROTECT, null=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["key"], condition=~Q(key=""), name="question_key_once")
        ]

    def __str__(self) -> str:
        return self.key or str(self.pk)


class QuestionVersionQuerySet(models.QuerySet["QuestionVersion"]):
    def visible_to(self, user: Person) -> Self:
        """A version holds its key, so candidates see only papers."""
        return self.all() if user.holds(*APPROVERS) else self.none()

    def live_on(self, day: date) -> Self:
        """Current, not retired, and not about replaced text."""
        in_force = Q(clause=None) | Q(clause__version__in=RuleVersion.objects.in_force_on(day).values("pk"))
        return self.filter(in_force, question__current=F("pk"), question__retired_at=None)

    def drawable_on(self, day: date, *, for_exam: bool) -> Self:
        approved = Exists(Approval.objects.filter(version=OuterRef("pk")))
        return self.live_on(day).filter(approved if for_exam else Q(question__exam_only=False))


class QuestionVersion(models.Model):
    """Never edited, since papers and approvals point at it. An edit is the next version."""

    question = models.ForeignKey(Question, models.PROTECT, related_name="versions")
    number = models.PositiveSmallIntegerField(default=1)
    type = models.CharField(max_length=10, choices=Type)
    clause = models.ForeignKey(Clause, models.PROTECT, null=True, blank=True, related_name="questions")
    text = models.TextField(blank=True)
    text_hi = models.TextField(blank=True)
    picture = models.CharField(max_length=80, blank=True)
    # These two are shaped as in content.py.
    options = models.JSONField(default=list)
    key = models.JSONField()
    explanation = models.TextField(blank=True)
    explanation_hi = models.TextField(blank=True)
    # With none, it is for every cadre.
    cadres = models.JSONField(default=list)
    safety_critical = models.BooleanField(default=False)
    # Empty for a shipped version.
    author = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    model_written = models.BooleanField(default=False)

    objects = QuestionVersionQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["question", "number"], name="version_number_once")]

    def __str__(self) -> str:
        return str(Words(self.text, self.text_hi))

    def save(self, **options: Any) -> None:
        if not self._state.adding:
            raise TypeError("A question version is never edited")
        super().save(**options)

    @classmethod
    def holding(cls, content: Content, **details: Any) -> "QuestionVersion":
        return cls(
            type=content.type,
            **asdict(content.stem),
            options=[asdict(option) for option in content.options],
            key=asdict(content.key),
            explanation=content.explanation.text,
            explanation_hi=content.explanation.text_hi,
            **details,
        )

    @property
    def content(self) -> Content:
        return Content(
            type=self.type,
            stem=Words(self.text, self.text_hi, self.picture),
            options=words_from(self.options),
            key=Key.from_json(self.key),
            explanation=Words(self.explanation, self.explanation_hi),
        )


class Approval(AppendOnly):
    """Someone other than its author has found a version fit for exams."""

    version = models.OneToOneField(QuestionVersion, models.PROTECT, related_name="approval")
    by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.version.question} approved by {self.by}"
