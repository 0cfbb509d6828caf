"""What was really worked: from sign-on to handover, and any of it that had no cover."""

from typing import Any, Self

from django.db import models
from django.db.models import F, Q
from django.utils import timezone

from competency.requirements.registry import LONGEST_REASON, reason_choices
from competency.roster.models.duty import Duty, scope_of
from core.audit.models import AppendOnly, Ledgered
from core.dates import show_moment
from core.staff.models import Person, Place


class SignOnQuerySet(models.QuerySet["SignOn"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(scope_of(user))

    def within_reach_of(self, user: Person) -> Self:
        """For a handover: also those at a station where the user is on duty, and may be the relief."""
        here = SignOn.objects.on_duty().filter(person=user).values("station")
        return self.filter(scope_of(user) | Q(station__in=here))

    def on_duty(self) -> Self:
        """Not handed over, whatever the roster says of the duty's end."""
        return self.filter(handover=None)


class SignOn(AppendOnly):
    duty = models.OneToOneField(Duty, models.PROTECT, related_name="sign_on")
    person = models.ForeignKey(Person, models.PROTECT, related_name="sign_ons")
    station = models.ForeignKey(Place, models.PROTECT, related_name="sign_ons")
    at = models.DateTimeField()
    entered_by = models.ForeignKey(Person, models.PROTECT, related_name="+")

    objects = SignOnQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.person} signed on at {show_moment(self.at)}"


class Handover(AppendOnly):
    sign_on = models.OneToOneField(SignOn, models.PROTECT, related_name="handover")
    at = models.DateTimeField()
    entered_at = models.DateTimeField()
    entered_by = models.ForeignKey(Person, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.CheckConstraint(condition=Q(at__lte=F("entered_at")), name="handover_is_past")]

    def __str__(self) -> str:
        return f"handed over at {show_moment(self.at)}"

    @property
    def about_id(self) -> int:
        return self.sign_on.person_id

    @property
    def entered_afterwards(self) -> bool:
        return self.at < self.entered_at


class BreachQuerySet(models.QuerySet["Breach"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(scope_of(user))


class Breach(Ledgered):
    """A stretch of a signed-on duty that had no cover. It is never deleted, and only its end is ever set."""

    sign_on = models.ForeignKey(SignOn, models.PROTECT, related_name="breaches")
    person = models.ForeignKey(Person, models.PROTECT, related_name="breaches")
    station = models.ForeignKey(Place, models.PROTECT, related_name="+")
    reason = models.CharField(max_length=LONGEST_REASON, choices=reason_choices)
    starts_at = models.DateTimeField()
    # Empty while it goes on. The same as its start if the handover proves to have come first.
    ends_at = models.DateTimeField(null=True, blank=True)
    noted_at = models.DateTimeField(default=timezone.now)

    objects = BreachQuerySet.as_manager()

    class Meta:
        ordering = ["-starts_at", "-id"]
        verbose_name_plural = "breaches"
        constraints = [
            models.UniqueConstraint(fields=["sign_on", "starts_at"], name="breach_noted_once"),
            models.CheckConstraint(condition=Q(ends_at__gte=F("starts_at")), name="breach_runs_forwards"),
        ]

    def __str__(self) -> str:
        return f"{self.person} without cover from {show_moment(self.starts_at)}"

    def delete(self, *args: Any, **options: Any) -> Any:
        raise TypeError("A breach is never deleted")
