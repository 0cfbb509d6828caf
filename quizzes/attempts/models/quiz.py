"""What is set, and for whom."""

from typing import Self

from django.db import models
from django.db.models import Exists, F, OuterRef, Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from core.staff.models import Person, Place
from core.staff.posts import Cadre
from core.staff.roles import Role
from quizzes.rulebook.models import Rule, Titled

EXAMINERS = (Role.TI, Role.SNT, Role.INSTRUCTOR, Role.PRINCIPAL)


class Mode(models.TextChoices):
    PRACTICE = "practice", _("Practice")
    EXAM = "exam", _("Exam")


class Review(models.TextChoices):
    """When a candidate may see the right answers."""

    ON_FINISHING = "on_finishing", _("On finishing")
    AFTER_SITTING = "after_sitting", _("When the sitting is over")
    NEVER = "never", _("Never")


class QuizQuerySet(models.QuerySet["Quiz"]):
    def set_for(self, person: Person) -> Self:
        """A quiz that is assigned to nobody is for its whole cadre."""
        assignments = Assignment.objects.filter(quiz=OuterRef("pk"))
        theirs = assignments.filter(
            Q(person=person) | Q(place__in=person.place.lineage if person.place else [])
        )
        return self.filter(~Exists(assignments) | Exists(theirs), cadre__in=["", person.cadre or ""])

    def visible_to(self, user: Person) -> Self:
        return self.all() if user.holds(*EXAMINERS) else self.set_for(user)


class Quiz(Titled):
    # Names a shipped quiz from one release to the next.
    key = models.CharField(max_length=80, blank=True)
    mode = models.CharField(max_length=8, choices=Mode)
    # Empty for every cadre. Each candidate is then asked their own cadre's questions.
    cadre = models.CharField(max_length=20, choices=Cadre, blank=True)
    # Each of these four is empty for no limit.
    minutes = models.PositiveSmallIntegerField(null=True, blank=True)
    tries = models.PositiveSmallIntegerField(null=True, blank=True)
    opens_at = models.DateTimeField(null=True, blank=True)
    closes_at = models.DateTimeField(null=True, blank=True)
    pass_mark = models.PositiveSmallIntegerField(default=60)
    critical_fails = models.BooleanField(default=False)
    review = models.CharField(max_length=15, choices=Review, default=Review.ON_FINISHING)
    owner = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")

    objects = QuizQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["key"], condition=~Q(key=""), name="quiz_key_once"),
            models.CheckConstraint(condition=Q(pass_mark__lte=100), name="pass_mark_is_a_percentage"),
            models.CheckConstraint(condition=Q(opens_at__lt=F("closes_at")), name="quiz_opens_first"),
            models.CheckConstraint(
                condition=Q(mode=Mode.PRACTICE) | Q(minutes__isnull=False), name="exam_is_timed"
            ),
        ]

    def get_absolute_url(self) -> str:
        return reverse("attempts:start", args=[self.pk])

    @property
    def is_exam(self) -> bool:
        return self.mode == Mode.EXAM

    @property
    def length(self) -> int:
        return sum(part.questions + part.scenarios for part in self.parts.all())


class QuizPart(models.Model):
    quiz = models.ForeignKey(Quiz, models.CASCADE, related_name="parts")
    # Empty for any rule.
    rule = models.ForeignKey(Rule, models.PROTECT, null=True, blank=True, related_name="+")
    questions = models.PositiveSmallIntegerField(default=0)
    scenarios = models.PositiveSmallIntegerField(default=0)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.quiz}: {self.rule or '*'}"


class Assignment(models.Model):
    quiz = models.ForeignKey(Quiz, models.CASCADE, related_name="assignments")
    person = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    place = models.ForeignKey(Place, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(person=None, place__isnull=False) | Q(person__isnull=False, place=None),
                name="assigned_to_person_or_place",
            ),
            models.UniqueConstraint(fields=["quiz", "person"], name="person_assigned_once"),
            models.UniqueConstraint(fields=["quiz", "place"], name="place_assigned_once"),
        ]

    def __str__(self) -> str:
        return f"{self.quiz}: {self.person or self.place}"
