from typing import Self

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from competency.requirements.models import Voiding
from core.audit.models import AppendOnly
from core.dates import show_day
from core.staff.models import Person, Place, Signature
from core.staff.roles import Role


class VisitQuerySet(models.QuerySet["Visit"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(
            station__in=Place.objects.under(user, Role.KEEPER, Role.TI, Role.SAFETY, Role.AREA, Role.AUDITOR)
        )

    def not_voided(self) -> Self:
        # Not `voiding=None`, from which PostgreSQL expects one row, and so plans to read them all.
        return self.filter(voiding__visit=None)


class Visit(AppendOnly):
    station = models.ForeignKey(Place, models.PROTECT, related_name="visits")
    visited_on = models.DateField()
    remark = models.TextField(blank=True)
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)

    objects = VisitQuerySet.as_manager()

    class Meta:
        ordering = ["-visited_on", "-id"]
        indexes = [models.Index(fields=["station", "visited_on", "id"], name="visit_by_station")]

    def __str__(self) -> str:
        return f"{self.station}, {show_day(self.visited_on)}"

    def get_absolute_url(self) -> str:
        return reverse("oversight:visit", args=[self.pk])


class VisitVoiding(Voiding):
    visit = models.OneToOneField(Visit, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.visit}"


class CounsellingQuerySet(models.QuerySet["Counselling"]):
    def visible_to(self, user: Person) -> Self:
        """It goes with the person's record, and stays in the register of the station."""
        return self.filter(
            Q(person__in=Person.objects.visible_to(user)) | Q(visit__in=Visit.objects.visible_to(user))
        )

    def not_voided(self) -> Self:
        return self.filter(voiding__counselling=None)

    def unacknowledged(self) -> Self:
        return self.not_voided().filter(acknowledgement=None)


class Counselling(AppendOnly):
    """Voiding a visit voids each of these too."""

    visit = models.ForeignKey(Visit, models.PROTECT, related_name="counsellings")
    person = models.ForeignKey(Person, models.PROTECT, related_name="counsellings")
    # The visit's day, so that lists need no join.
    counselled_on = models.DateField()
    # References of rules and clauses, such as "GR 199(4)", and whatever else was spoken of.
    references = models.JSONField(default=list, blank=True)
    note = models.TextField(blank=True)
    entered_at = models.DateTimeField(default=timezone.now)

    objects = CounsellingQuerySet.as_manager()

    class Meta:
        ordering = ["-counselled_on", "-id"]
        indexes = [models.Index(fields=["person", "counselled_on", "id"], name="counselling_by_person")]
        constraints = [models.UniqueConstraint(fields=["visit", "person"], name="counselled_once_a_visit")]

    def __str__(self) -> str:
        return f"counselling of {show_day(self.counselled_on)}"

    def get_absolute_url(self) -> str:
        return reverse("oversight:visit", args=[self.visit_id])

    @property
    def topics(self) -> str:
        return "; ".join(self.references)


class CounsellingAcknowledgement(AppendOnly):
    counselling = models.OneToOneField(Counselling, models.PROTECT, related_name="acknowledgement")
    # Of whoever saw it signed on paper. Empty if the person acknowledged it on their phone.
    signature = models.ForeignKey(Signature, models.PROTECT, null=True, blank=True, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"acknowledgement of {self.counselling}"

    @property
    def about_id(self) -> int:
        return self.counselling.person_id


class CounsellingVoiding(Voiding):
    counselling = models.OneToOneField(Counselling, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.counselling}"

    @property
    def about_id(self) -> int:
        return self.counselling.person_id
