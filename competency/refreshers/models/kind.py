from typing import Self

from django.db import models
from django.db.models import F, Q
from django.urls import reverse

from competency.qualifications.models import QualificationKind
from competency.refreshers.rules import Award, PaperMode, Purpose
from core.audit.models import AppendOnly, Ledgered
from core.staff.models import Person, Place
from core.staff.posts import Cadre
from core.text import in_language
from quizzes.attempts.models import Quiz


class CourseKindQuerySet(models.QuerySet["CourseKind"]):
    def visible_to(self, user: Person) -> Self:
        return self.all()

    def in_use(self) -> Self:
        return self.filter(retired=False)


class CourseKind(Ledgered):
    """An institute's terms for a course. A change makes a new row, so a course keeps those it began on."""

    institute = models.ForeignKey(Place, models.PROTECT, related_name="course_kinds")
    name = models.CharField(max_length=80)
    name_hi = models.CharField(max_length=80)
    purpose = models.CharField(max_length=12, choices=Purpose)
    cadre = models.CharField(max_length=20, choices=Cadre)
    # In per cent.
    attendance_needed = models.PositiveSmallIntegerField()
    gives = models.CharField(max_length=14, choices=Award)
    qualification = models.ForeignKey(
        QualificationKind, models.PROTECT, null=True, blank=True, related_name="+"
    )
    # Empty for the starting terms, which are the product's own.
    set_by = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    replaces = models.OneToOneField("self", models.PROTECT, null=True, blank=True, related_name="replacement")
    # Replaced, or no longer offered.
    retired = models.BooleanField(default=False)

    objects = CourseKindQuerySet.as_manager()

    class Meta:
        ordering = ["name", "id"]
        constraints = [
            models.CheckConstraint(condition=Q(attendance_needed__lte=100), name="attendance_is_per_cent"),
            models.CheckConstraint(
                condition=Q(gives=Award.QUALIFICATION, qualification__isnull=False)
                | Q(~Q(gives=Award.QUALIFICATION), qualification=None),
                name="kind_names_its_qualification",
            ),
        ]

    def __str__(self) -> str:
        return in_language(self.name, self.name_hi)

    def get_absolute_url(self) -> str:
        return reverse("refreshers:kind", args=[self.pk])

    @property
    def latest(self) -> "CourseKind":
        kind = self
        while hasattr(kind, "replacement"):
            kind = kind.replacement
        return kind

    @property
    def award(self) -> str:
        """What a pass gives, in words."""
        return str(self.qualification or self.get_gives_display())


class KindPaper(AppendOnly):
    kind = models.ForeignKey(CourseKind, models.PROTECT, related_name="papers")
    mode = models.CharField(max_length=10, choices=PaperMode)
    # Empty where the mode is name enough.
    name = models.CharField(max_length=40, blank=True)
    name_hi = models.CharField(max_length=40, blank=True)
    maximum = models.PositiveSmallIntegerField()
    # Out of `maximum`.
    pass_mark = models.PositiveSmallIntegerField()
    # What fills in its marks, if anything. A checklist is named by plain id, since oversight lies above.
    exam = models.ForeignKey(Quiz, models.PROTECT, null=True, blank=True, related_name="+")
    checklist = models.BigIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(pass_mark__gt=0, pass_mark__lte=F("maximum")), name="pass_mark_can_be_reached"
            )
        ]

    def __str__(self) -> str:
        return in_language(self.name, self.name_hi) or self.get_mode_display()
