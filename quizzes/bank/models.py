from dataclasses import asdict
from datetime import date
from typing import Any, Self

from django.db import models
from django.db.models import Case, Exists, F, OuterRef, Q, Value, When
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from core.audit.models import AppendOnly
from core.staff.models import Person
from core.staff.roles import Role
from quizzes.bank.content import Content, Key, Words, words_from
from quizzes.bank.question_types import Type
from quizzes.rulebook.models import Clause, RuleVersion

APPROVERS = (Role.INSTRUCTOR, Role.PRINCIPAL)
LONGEST_TOPIC = 200
LONGEST_CITATION = 100


class State(models.TextChoices):
    APPROVED = "approved", _("Approved")
    WAITING = "waiting", _("Awaiting approval")
    NEEDS_REVIEW = "needs_review", _("Awaiting review")
    UPCOMING = "upcoming", _("Rule not yet in force")
    RETIRED = "retired", _("Retired")


def replaced_by(day: date) -> "models.QuerySet[RuleVersion, Any]":
    """The ids of the rule versions that had begun by that day, and were no longer in force."""
    in_force = RuleVersion.objects.in_force_on(day).values("pk")
    return RuleVersion.objects.begun_by(day).exclude(pk__in=in_force).values("pk")


class Question(models.Model):
    # Names a shipped question from one release to the next.
    key = models.CharField(max_length=80, blank=True)
    topic = models.CharField(max_length=LONGEST_TOPIC, blank=True)
    exam_only = models.BooleanField(default=False)
    # The reference that its file gave. Without that rule in the book, it is attached when the rule comes.
    cited = models.CharField(max_length=LONGEST_CITATION, blank=True, default="")
    retired_at = models.DateTimeField(null=True, blank=True)
    # Empty only inside the transaction that makes the first version.
    current = models.OneToOneField("QuestionVersion", models.PROTECT, null=True, related_name="+")
    # The approved version that exams go on asking while its rewording, or its attachment, awaits approval.
    stand_in = models.OneToOneField(
        "QuestionVersion", models.PROTECT, null=True, blank=True, related_name="+"
    )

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

    def current(self) -> Self:
        return self.filter(question__current=F("pk"))

    def for_listing(self) -> Self:
        related = ("question", "clause__version__rule", "clause__version__slip", "author", "approval__by")
        return self.select_related(*related)

    def in_book_order(self) -> Self:
        rule = (F(f"clause__version__rule__{name}") for name in ("book_id", "order", "id"))
        return self.order_by(*(each.asc(nulls_last=True) for each in rule), "clause__position", "question_id")

    def awaiting_review_on(self, day: date) -> Self:
        return self.current().filter(question__retired_at=None, clause__version__in=replaced_by(day))

    def with_state(self, day: date) -> Self:
        begun = Q(clause=None) | Q(clause__version__in=RuleVersion.objects.begun_by(day).values("pk"))
        state = Case(
            When(question__retired_at__isnull=False, then=Value(State.RETIRED.value)),
            When(clause__version__in=replaced_by(day), then=Value(State.NEEDS_REVIEW.value)),
            When(begun & Q(approval__isnull=False), then=Value(State.APPROVED.value)),
            When(begun, then=Value(State.WAITING.value)),
            default=Value(State.UPCOMING.value),
        )
        return self.annotate(state=state)

    def live_on(self, day: date) -> Self:
        """Current, not retired, and not about replaced text."""
        return self.current()._in_force_on(day)

    def in_use_on(self, day: date) -> Self:
        """Those that are live, and those that stand in for them in exams."""
        return self.filter(Q(question__current=F("pk")) | Q(question__stand_in=F("pk")))._in_force_on(day)

    def _in_force_on(self, day: date) -> Self:
        in_force = Q(clause=None) | Q(clause__version__in=RuleVersion.objects.in_force_on(day).values("pk"))
        return self.filter(in_force, question__retired_at=None)

    def drawable_on(self, day: date, *, for_exam: bool) -> Self:
        if for_exam:
            return self.in_use_on(day).filter(Exists(Approval.objects.filter(version=OuterRef("pk"))))
        return self.live_on(day).filter(question__exam_only=False)


class QuestionVersion(models.Model):
    """Never edited, since papers and approvals point at it. An edit is the next version."""

    question = models.ForeignKey(Question, models.PROTECT, related_name="versions")
    number = models.PositiveSmallIntegerField(default=1)
    type = models.CharField(max_length=10, choices=Type)
    clause = models.ForeignKey(Clause, models.PROTECT, null=True, blank=True, related_name="questions")
    # No clause was named. It hangs on the rule's first, so that it still ends with the rule's version.
    whole_rule = models.BooleanField(default=False)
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
    # Empty for a version that was shipped, or imported from the command line.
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

    def get_absolute_url(self) -> str:
        return reverse("bank:question", args=[self.question_id])

    @classmethod
    def holding(cls, content: Content, **details: Any) -> "QuestionVersion":
        return cls(
            type=content.type,
            **asdict(content.stem),
            options=[asdict(option) for option in content.options],
            key=content.key.as_json(),
            explanation=content.explanation.text,
            explanation_hi=content.explanation.text_hi,
            **details,
        )

    @property
    def reference(self) -> str:
        """Such as "GR 199(4)", or "GR 199" for the whole rule. Empty with no rule."""
        if self.clause is None:
            return ""
        return str(self.clause.version.rule if self.whole_rule else self.clause)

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


class Act(models.TextChoices):
    WRITTEN = "written", _("Written")
    EDITED = "edited", _("Edited")
    CONFIRMED = "confirmed", _("Confirmed for the new text")
    ATTACHED = "attached", _("Attached to the rule that it cites")
    RETIRED = "retired", _("Retired")
    BROUGHT_BACK = "brought_back", _("Brought back")


class QuestionAct(AppendOnly):
    """Who did what to a question here. Loading a shipped one is nobody's act."""

    version = models.ForeignKey(QuestionVersion, models.PROTECT, related_name="acts")
    act = models.CharField(max_length=12, choices=Act)
    # Empty for the command line.
    by = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    at = models.DateTimeField()
    # Pins the version without putting its key in the ledger, which auditors read.
    digest = models.CharField(max_length=64)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.version.question} {self.act}"
