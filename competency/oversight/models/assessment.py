from typing import Self

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from competency.oversight.models.checklist import ChecklistItem, ChecklistVersion
from competency.oversight.rules import Finding
from competency.requirements.models import Voiding
from core.audit.models import AppendOnly
from core.dates import show_day
from core.staff.models import Person, Place, Signature


class AssessmentQuerySet(models.QuerySet["Assessment"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(Q(person__in=Person.objects.visible_to(user)) | Q(signature__person=user))

    def not_voided(self) -> Self:
        return self.filter(voiding=None)


class Assessment(AppendOnly):
    person = models.ForeignKey(Person, models.PROTECT, related_name="assessments")
    checklist = models.ForeignKey(ChecklistVersion, models.PROTECT, related_name="assessments")
    place = models.ForeignKey(Place, models.PROTECT, null=True, blank=True, related_name="+")
    observed_on = models.DateField()
    # How many items had each finding, so that lists need not read them.
    met = models.PositiveSmallIntegerField()
    not_met = models.PositiveSmallIntegerField()
    not_seen = models.PositiveSmallIntegerField()
    remark = models.TextField(blank=True)
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)

    objects = AssessmentQuerySet.as_manager()

    class Meta:
        ordering = ["-observed_on", "-id"]

    def __str__(self) -> str:
        return f"{self.checklist}, {show_day(self.observed_on)}"

    def get_absolute_url(self) -> str:
        return reverse("oversight:assessment", args=[self.pk])


class ObservationQuerySet(models.QuerySet["Observation"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(assessment__in=Assessment.objects.visible_to(user))


class Observation(AppendOnly):
    assessment = models.ForeignKey(Assessment, models.PROTECT, related_name="observations")
    item = models.ForeignKey(ChecklistItem, models.PROTECT, related_name="+")
    finding = models.CharField(max_length=10, choices=Finding)
    note = models.TextField(blank=True)
    photo = models.CharField(max_length=80, blank=True)

    objects = ObservationQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["assessment", "item"], name="item_observed_once")]

    def __str__(self) -> str:
        return f"{self.item}: {self.get_finding_display()}"

    @property
    def is_critical_failure(self) -> bool:
        return self.finding == Finding.NOT_MET and self.item.safety_critical

    @property
    def about_id(self) -> int:
        return self.assessment.person_id


class AssessmentVoiding(Voiding):
    assessment = models.OneToOneField(Assessment, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.assessment}"

    @property
    def about_id(self) -> int:
        return self.assessment.person_id
