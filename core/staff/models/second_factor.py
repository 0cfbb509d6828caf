from datetime import timedelta
from typing import Self

from django.db import models
from django.db.models import Q
from django.utils import timezone

from core.audit.models import Ledgered
from core.staff.models.person import Person

REQUEST_LIFE = timedelta(days=3)


class SecondFactor(Ledgered):
    """A person's authenticator app, with their recovery codes."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="second_factors")
    # The app's secret is worked out from this and the server's key, so the database alone gives no codes.
    seed = models.CharField(max_length=64)
    # The 30-second step of the last code accepted. Only a later one will do.
    last_step = models.BigIntegerField()
    # Keyed hashes of the unused codes.
    recovery_digests = models.JSONField(default=list)
    created_at = models.DateTimeField(default=timezone.now)
    ended_at = models.DateTimeField(null=True, blank=True)

    unledgered = ("seed", "last_step", "recovery_digests")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["person"], condition=Q(ended_at=None), name="one_second_factor")
        ]

    def __str__(self) -> str:
        return f"second factor of {self.person}"


class AccountResetQuerySet(models.QuerySet["AccountReset"]):
    def waiting(self) -> Self:
        return self.filter(done_at=None, declined_at=None, asked_at__gt=timezone.now() - REQUEST_LIFE)

    def visible_to(self, user: Person) -> Self:
        return self.filter(person__in=Person.objects.visible_to(user))


class AccountReset(Ledgered):
    """Clearing an officer's password and second factor. One administrator asks, and another approves."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="account_resets")
    reason = models.CharField(max_length=200)
    # Both are empty for the server's command line.
    asked_by = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    decided_by = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    asked_at = models.DateTimeField(default=timezone.now)
    done_at = models.DateTimeField(null=True, blank=True)
    declined_at = models.DateTimeField(null=True, blank=True)

    objects = AccountResetQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"reset for {self.person}"
