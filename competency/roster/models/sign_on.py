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
        return self.filter(is_open=True)

    def not_voided(self) -> Self:
        return self.filter(stands_for__isnull=False)


class SignOn(AppendOnly):
    duty = models.ForeignKey(Duty, models.PROTECT, related_name="every_sign_on")
    person = models.ForeignKey(Person, models.PROTECT, related_name="sign_ons")
    station = models.ForeignKey(Place, models.PROTECT, related_name="sign_ons")
    at = models.DateTimeField()
    entered_by = models.ForeignKey(Person, models.PROTECT, related_name="+")

    # Only for one from paper. Any other was entered as it happened.
    entered_at = models.DateTimeField(null=True, blank=True)
    # These two follow from the handovers and voids, and `auditing` holds them to those.
    # The duty, until a void. So `duty.sign_on` is the one that stands.
    stands_for = models.OneToOneField(Duty, models.PROTECT, null=True, blank=True, related_name="sign_on")
    # Neither handed over nor voided. It lets an index find those on duty, however long the history.
    is_open = models.BooleanField(default=True)

    unledgered = ("stands_for", "is_open")
    objects = SignOnQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=[field], condition=Q(is_open=True), name=f"on_duty_by_{field}")
            for field in ("id", "person", "station")
        ]

    def __str__(self) -> str:
        return f"{self.person} signed on at {show_moment(self.at)}"

    def save(self, **options: Any) -> None:
        self.stands_for_id = self.duty_id
        super().save(**options)

    @property
    def from_paper(self) -> bool:
        return self.entered_at is not None

    @property
    def voiding(self) -> "SignOnVoiding | None":
        return None if self.stands_for_id else self.voidings.get(handover=None)


class Handover(AppendOnly):
    sign_on = models.ForeignKey(SignOn, models.PROTECT, related_name="every_handover")
    at = models.DateTimeField()
    entered_at = models.DateTimeField()
    entered_by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    from_paper = models.BooleanField(default=False)
    # The sign-on, until this handover is voided. So `sign_on.handover` is the one that stands.
    stands_for = models.OneToOneField(SignOn, models.PROTECT, null=True, blank=True, related_name="handover")

    unledgered = ("stands_for",)

    class Meta:
        constraints = [models.CheckConstraint(condition=Q(at__lte=F("entered_at")), name="handover_is_past")]

    def __str__(self) -> str:
        return f"handed over at {show_moment(self.at)}"

    def save(self, **options: Any) -> None:
        self.stands_for = self.sign_on
        super().save(**options)
        SignOn.objects.filter(pk=self.sign_on_id).update(is_open=False)

    @property
    def about_id(self) -> int:
        return self.sign_on.person_id

    @property
    def entered_afterwards(self) -> bool:
        return self.at < self.entered_at


class SignOnVoiding(AppendOnly):
    """Takes back a wrong sign-on, or with `handover` only that. Both stay on record."""

    sign_on = models.ForeignKey(SignOn, models.PROTECT, related_name="voidings")
    handover = models.OneToOneField(Handover, models.PROTECT, null=True, blank=True, related_name="voiding")
    reason = models.TextField()
    at = models.DateTimeField(default=timezone.now)
    entered_by = models.ForeignKey(Person, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["sign_on"], condition=Q(handover=None), name="sign_on_voided_once"
            )
        ]

    def __str__(self) -> str:
        return f"voided at {show_moment(self.at)}"

    def save(self, **options: Any) -> None:
        super().save(**options)
        sign_on = SignOn.objects.filter(pk=self.sign_on_id)
        if self.handover_id:
            Handover.objects.filter(pk=self.handover_id).update(stands_for=None)
            sign_on.update(is_open=True)
        else:
            sign_on.update(stands_for=None, is_open=False)

    @property
    def about_id(self) -> int:
        return self.sign_on.person_id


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
    # Empty while it goes on. The same as its start if the handover came first, or the sign-on is voided.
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
