from typing import Self

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.audit.models import Ledgered
from core.compiled import Clock
from core.staff.models.person import Person
from core.staff.roles import Role


class TokenStatus(models.TextChoices):
    VALID = "valid", _("Valid")
    EXPIRED = "expired", _("Expired")
    REVOKED = "revoked", _("Revoked")


class ApiTokenQuerySet(models.QuerySet["ApiToken"]):
    def live(self) -> Self:
        return self.filter(expires_at__gt=Clock(), revoked_at=None)

    def visible_to(self, user: Person) -> Self:
        return self if user.holds(Role.ADMIN) else self.filter(person=user)


class ApiToken(Ledgered):
    """Only the token's hash is kept."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="tokens")
    name = models.CharField(max_length=80)
    digest = models.CharField(max_length=64, unique=True)
    read_only = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True, blank=True)

    objects = ApiTokenQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    @property
    def status(self) -> TokenStatus:
        if self.revoked_at:
            return TokenStatus.REVOKED
        return TokenStatus.VALID if self.expires_at > timezone.now() else TokenStatus.EXPIRED


class PasswordCode(Ledgered):
    """A printed code with which a person sets their password, once. Only its keyed hash is kept."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="password_codes")
    digest = models.CharField(max_length=64)
    expires_at = models.DateTimeField()
    used_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return f"code for {self.person}"
