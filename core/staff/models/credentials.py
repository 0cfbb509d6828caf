from django.db import models
from django.utils import timezone

from core.audit.models import Ledgered
from core.staff.models.person import Person


class ApiToken(Ledgered):
    """Only the token's hash is kept."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="tokens")
    name = models.CharField(max_length=80)
    digest = models.CharField(max_length=64, unique=True)
    read_only = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return self.name


class PasswordCode(Ledgered):
    """A printed code with which a person sets their password, once. Only its keyed hash is kept."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="password_codes")
    digest = models.CharField(max_length=64)
    expires_at = models.DateTimeField()
    used_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return f"code for {self.person}"
