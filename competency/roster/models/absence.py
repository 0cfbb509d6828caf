from datetime import date
from typing import Self

from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from competency.roster.models.duty import Duty
from competency.roster.rules import Kind
from core.audit.models import Ledgered
from core.dates import DAY, show_day, today
from core.staff.models import Person, Place
from core.staff.roles import Role

# They may learn why someone is away. To everyone else, the roster shows sickness as leave.
ABSENCE_READERS = (Role.KEEPER, Role.TI, Role.SAFETY, Role.AREA, Role.AUDITOR, Role.ADMIN)


class AbsenceKind(models.TextChoices):
    LEAVE = "leave", _("Leave")
    SICK = "sick", _("Sick leave")
    TRAINING = "training", _("Training")
    MEDICAL = "medical", _("Medical examination")


class AbsenceQuerySet(models.QuerySet["Absence"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(Q(person=user) | Q(person__place__within=user.place_ids(*ABSENCE_READERS)))

    def standing(self) -> Self:
        return self.filter(cancelled=False)

    def during(self, first: date, last: date) -> Self:
        return self.standing().filter(first_day__lte=last, last_day__gte=first)


class Absence(Ledgered):
    """Days away from work, both ends included. Each is a whole-day duty on the roster."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="absences")
    kind = models.CharField(max_length=10, choices=AbsenceKind)
    first_day = models.DateField()
    last_day = models.DateField()
    cancelled = models.BooleanField(default=False)

    objects = AbsenceQuerySet.as_manager()

    class Meta:
        ordering = ["first_day", "id"]
        constraints = [
            models.CheckConstraint(condition=Q(last_day__gte=F("first_day")), name="absence_ends_after_start")
        ]

    def __str__(self) -> str:
        return f"{self.roster_kind.label} {self.dates}"

    def get_absolute_url(self) -> str:
        return reverse("roster:absence", args=[self.pk])

    @property
    def roster_kind(self) -> Kind:
        return Kind.LEAVE if self.kind == AbsenceKind.SICK else Kind(self.kind)

    @property
    def cause(self) -> str:
        return f"absence:{self.pk}"

    @property
    def length(self) -> int:
        return (self.last_day - self.first_day).days + 1

    @property
    def days(self) -> list[date]:
        return [self.first_day + offset * DAY for offset in range(self.length)]

    @property
    def dates(self) -> str:
        return " – ".join(map(show_day, sorted({self.first_day, self.last_day})))

    @property
    def is_over(self) -> bool:
        return self.last_day < today()


class Displacement(models.Model):
    """Why a duty was cancelled, kept until it is brought back. It allows nothing, so it is not ledgered."""

    duty = models.OneToOneField(Duty, models.PROTECT, related_name="displacement")
    # Such as "absence:12", "booking:7" or "order:3".
    cause = models.CharField(max_length=40, db_index=True)
    # The person's posting at the time. If it has changed, the duty may no longer be theirs to work.
    place = models.ForeignKey(Place, models.PROTECT, null=True, related_name="+", db_index=False)
    cadre = models.CharField(max_length=20, blank=True)
    back_as = models.OneToOneField(Duty, models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return self.cause
