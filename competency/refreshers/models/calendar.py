from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone

from core.audit.models import AppendOnly
from core.staff.models import Person, Place


class CalendarQuerySet(models.QuerySet["Calendar"]):
    def visible_to(self, user: Person) -> Self:
        return self.all()


class Calendar(AppendOnly):
    """Courses that were listed in one go, and so can be taken back in one."""

    institute = models.ForeignKey(Place, models.PROTECT, related_name="+")
    made_by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    objects = CalendarQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"calendar {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("refreshers:calendar", args=[self.pk])
