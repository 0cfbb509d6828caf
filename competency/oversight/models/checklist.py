from typing import Self

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from core.audit.models import AppendOnly, Ledgered
from core.staff.models import Person
from core.staff.posts import Cadre
from core.text import in_language
from quizzes.rulebook.models import Clause


class ChecklistQuerySet(models.QuerySet["Checklist"]):
    def visible_to(self, user: Person) -> Self:
        return self.all()


class Checklist(Ledgered):
    # Set for one that ships with the product.
    key = models.CharField(max_length=40, blank=True)
    retired = models.BooleanField(default=False)

    objects = ChecklistQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["key"], condition=~Q(key=""), name="checklist_key_once")
        ]

    def __str__(self) -> str:
        return f"checklist {self.key or self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("oversight:checklist", args=[self.pk])


class ChecklistVersionQuerySet(models.QuerySet["ChecklistVersion"]):
    def visible_to(self, user: Person) -> Self:
        return self.all()

    def current(self) -> Self:
        """The latest of each checklist that is in use."""
        later = ChecklistVersion.objects.filter(
            checklist=models.OuterRef("checklist"), number__gt=models.OuterRef("number")
        )
        return self.filter(~models.Exists(later), checklist__retired=False)


class ChecklistVersion(AppendOnly):
    """An edit makes a new one, so an assessment keeps the checklist as it stood."""

    checklist = models.ForeignKey(Checklist, models.PROTECT, related_name="versions")
    number = models.PositiveSmallIntegerField()
    title = models.CharField(max_length=200)
    title_hi = models.CharField(max_length=200, blank=True)
    # Empty for any cadre.
    cadre = models.CharField(max_length=20, choices=Cadre, blank=True)
    # Empty for a shipped version, which is model-written.
    written_by = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    written_at = models.DateTimeField(default=timezone.now)

    objects = ChecklistVersionQuerySet.as_manager()

    class Meta:
        ordering = ["title", "-number"]
        constraints = [models.UniqueConstraint(fields=["checklist", "number"], name="checklist_version_once")]

    def __str__(self) -> str:
        return in_language(self.title, self.title_hi)

    def get_absolute_url(self) -> str:
        return f"{reverse('oversight:checklist', args=[self.checklist_id])}?version={self.number}"


class ChecklistItem(AppendOnly):
    version = models.ForeignKey(ChecklistVersion, models.PROTECT, related_name="items")
    position = models.PositiveSmallIntegerField()
    text = models.TextField()
    text_hi = models.TextField(blank=True)
    clause = models.ForeignKey(Clause, models.PROTECT, related_name="+")
    safety_critical = models.BooleanField(default=False)

    class Meta:
        ordering = ["version_id", "position"]

    def __str__(self) -> str:
        return in_language(self.text, self.text_hi)
