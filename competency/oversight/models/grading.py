from secrets import token_hex
from typing import Self

from django.db import models
from django.utils import timezone

from competency.oversight.rules import SafetyCategory
from competency.requirements.models import Voiding
from core.audit.models import AppendOnly
from core.dates import show_day
from core.staff.models import Person, Signature
from core.staff.models.reach import Reach, in_service, operating
from core.staff.roles import Role

GRADE_READERS = (Role.TI, Role.SAFETY, Role.AREA)


def graded_under(user: Person) -> Reach:
    """A grade is seen only by the person and the officers over them."""
    return Reach(user.pk, frozenset(user.place_ids(*GRADE_READERS)))


class GradingQuerySet(models.QuerySet["Grading"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(graded_under(user).takes_in("person__"))

    def not_voided(self) -> Self:
        # Not `voiding=None`, from which PostgreSQL expects one row, and so plans to read them all.
        return self.filter(voiding__grading=None)

    def countersigned(self) -> Self:
        """Only these count."""
        return self.not_voided().filter(decision__agreed=True)

    def waiting(self) -> Self:
        """Nothing waits for someone who has left service or train duty."""
        return self.not_voided().filter(in_service("person__"), operating("person__"), decision=None)


class Grading(AppendOnly):
    person = models.ForeignKey(Person, models.PROTECT, related_name="gradings")
    graded_on = models.DateField()
    knowledge = models.PositiveSmallIntegerField()
    alertness = models.PositiveSmallIntegerField()
    safety_record = models.PositiveSmallIntegerField()
    leadership = models.PositiveSmallIntegerField()
    discipline = models.PositiveSmallIntegerField()
    appearance = models.PositiveSmallIntegerField()
    safety_category = models.CharField(max_length=1, choices=SafetyCategory)
    remark = models.TextField(blank=True)
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)
    # Marks are few enough to be guessed from the hash of their entry, which auditors see.
    salt = models.CharField(max_length=64, default=token_hex, db_default="", editable=False)

    objects = GradingQuerySet.as_manager()

    class Meta:
        ordering = ["-graded_on", "-id"]
        indexes = [models.Index(fields=["person", "graded_on", "id"], name="grading_by_person")]

    def __str__(self) -> str:
        return f"grading of {show_day(self.graded_on)}"


class GradingDecision(AppendOnly):
    """The next officer countersigns, or sends it back."""

    grading = models.OneToOneField(Grading, models.PROTECT, related_name="decision")
    agreed = models.BooleanField()
    remark = models.TextField(blank=True)
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"decision on {self.grading}"

    @property
    def about_id(self) -> int:
        return self.grading.person_id


class GradingVoiding(Voiding):
    grading = models.OneToOneField(Grading, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.grading}"

    @property
    def about_id(self) -> int:
        return self.grading.person_id
