from collections.abc import Collection
from typing import Self

from django.db import models
from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.audit.models import Ledgered
from core.compiled import Clock
from core.dates import today
from core.staff.models.place import Appointee, Place, lineage_ids
from core.staff.models.reach import Reach, in_service
from core.staff.roles import Role


class Tenure(models.TextChoices):
    UPCOMING = "upcoming", _("Not yet begun")
    IN_FORCE = "in_force", _("In force")
    ENDED = "ended", _("Ended")


class AppointmentQuerySet(models.QuerySet["Appointment"]):
    def not_ended(self) -> Self:
        return self.filter(Q(last_day__isnull=True) | Q(last_day__gte=today()), ended_at__isnull=True)

    def in_force(self) -> Self:
        begun = self.not_ended().filter(entered_at__lte=Clock(), first_day__lte=today())
        return begun.filter(in_service("person__"), person__disabled=False)

    def over(self, place: Place | None) -> Self:
        """Those held at this place, at one above it, or for the whole railway."""
        return self.over_any(lineage_ids(place))

    def over_any(self, place_ids: Collection[int]) -> Self:
        return self.filter(Q(place__isnull=True) | Q(place__among=place_ids))

    def visible_to(self, user: Appointee) -> Self:
        audited = Place.objects.under(user, Role.SAFETY, Role.AUDITOR)
        return self.filter(Reach.to_read(user).takes_in("person__") | Q(place__in=audited))


class Appointment(Ledgered):
    """Authority: who holds which role, where and when. It gives none before `entered_at`."""

    person = models.ForeignKey("staff.Person", models.PROTECT, related_name="appointments")
    role = models.CharField(max_length=12, choices=Role)
    # Empty for the whole railway.
    place = models.ForeignKey(Place, models.PROTECT, null=True, blank=True, related_name="appointments")
    first_day = models.DateField()
    last_day = models.DateField(null=True, blank=True)
    entered_at = models.DateTimeField(default=timezone.now)
    # Set when it is cut short with immediate effect.
    ended_at = models.DateTimeField(null=True, blank=True)

    objects = AppointmentQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(last_day__isnull=True) | Q(last_day__gte=F("first_day")),
                name="appointment_ends_after_it_begins",
            ),
            models.CheckConstraint(
                condition=Q(place__isnull=False) | Q(role__in=[Role.ADMIN, Role.AUDITOR]),
                name="appointment_has_its_place",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.get_role_display()}, {self.place or _('whole railway')}"

    @property
    def tenure(self) -> Tenure:
        if self.ended_at or (self.last_day and self.last_day < today()) or self.person.has_left:
            return Tenure.ENDED
        return Tenure.UPCOMING if self.first_day > today() else Tenure.IN_FORCE
