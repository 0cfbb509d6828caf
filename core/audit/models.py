import json
from collections.abc import Sequence
from datetime import timedelta
from functools import cache
from typing import Any, ClassVar, Self

from django.db import models
from django.utils import timezone

from core.audit.hashing import canonical, digest_of
from core.text import in_language

# The fields of an entry that its digest covers, in this order.
HASHED = (
    "number",
    "at",
    "actor_id",
    "actor_name",
    "action",
    "subject",
    "subject_id",
    "about_id",
    "data",
    "previous",
)


class Ledgered(models.Model):
    """A record whose every change enters the ledger, as a copy of its fields."""

    # Fields that change without an entry, or must not be copied.
    unledgered: ClassVar[tuple[str, ...]] = ()

    class Meta:
        abstract = True

    @classmethod
    @cache
    def ledgered_fields(cls) -> tuple[str, ...]:
        return tuple(field.attname for field in cls._meta.concrete_fields if field.name not in cls.unledgered)

    def snapshot(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.ledgered_fields()}

    @property
    def about_id(self) -> int | None:
        """The person in whose history the entry belongs."""
        return getattr(self, "person_id", None)


class AppendOnly(Ledgered):
    """A record that is never edited or deleted. A correction is a new record."""

    class Meta:
        abstract = True

    def save(self, **options: Any) -> None:
        if not self._state.adding:
            raise TypeError(f"A {self._meta.verbose_name} is never edited")
        super().save(**options)

    def delete(self, *args: Any, **options: Any) -> Any:
        raise TypeError(f"A {self._meta.verbose_name} is never deleted")


class Entry(models.Model):
    """One link of the chain. People are named by plain id, since the ledger lies below them."""

    number = models.BigIntegerField(primary_key=True)
    at = models.DateTimeField()
    actor_id = models.BigIntegerField(null=True)
    actor_name = models.TextField()
    action = models.CharField(max_length=60)
    subject = models.CharField(max_length=60)
    subject_id = models.BigIntegerField()
    about_id = models.BigIntegerField(null=True, db_index=True)
    # Text, because a JSON column may respell it and so change the hash.
    data = models.TextField()
    previous = models.CharField(max_length=64)
    digest = models.CharField(max_length=64)

    class Meta:
        indexes = [
            models.Index(fields=["subject", "subject_id", "number"], name="entry_by_subject"),
            models.Index(fields=["at"], name="entry_by_time"),
            models.Index(fields=["action", "at"], name="entry_by_action"),
        ]

    def __str__(self) -> str:
        return f"{self.number} {self.action}"


def entry_digest(hashed: Sequence[object]) -> str:
    """Of an entry's `HASHED` fields."""
    return digest_of(canonical(hashed))


def fields_in(data: str) -> dict[str, Any]:
    """The fields in an entry's data or a signed statement. Damaged text has none."""
    try:
        fields = json.loads(data)
    except ValueError:
        return {}
    return fields if isinstance(fields, dict) else {}


class VerificationQuerySet(models.QuerySet["Verification"]):
    def finished(self) -> Self:
        return self.exclude(finished_at=None).order_by("-finished_at", "-pk")

    def waiting(self) -> Self:
        return self.filter(finished_at=None)

    def unclaimed(self) -> Self:
        """Also one whose job seems to have died."""
        stale = models.Q(claimed_at__lt=timezone.now() - timedelta(hours=1))
        return self.waiting().filter(models.Q(claimed_at=None) | stale)


class Verification(models.Model):
    """One run of all checks. It lies in the database that it judges, so it is a report and not a proof."""

    asked_at = models.DateTimeField(default=timezone.now)
    # Heads from outside, to hold the ledger against.
    given = models.JSONField(default=list)
    claimed_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True, db_index=True)
    # NUMBER:HASH. Empty for an empty ledger.
    head = models.CharField(max_length=90, blank=True)
    chain_whole = models.BooleanField(null=True)
    fault_count = models.PositiveIntegerField(null=True)

    objects = VerificationQuerySet.as_manager()

    def __str__(self) -> str:
        return f"verification {self.pk}"

    @property
    def entries(self) -> int:
        return int(self.head.partition(":")[0] or 0)


class Finding(models.Model):
    """A fault, as a verification worded it."""

    verification = models.ForeignKey(Verification, models.CASCADE, related_name="findings")
    text = models.TextField()
    text_hi = models.TextField()
    about_id = models.BigIntegerField(null=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return in_language(self.text, self.text_hi)


class Installation(models.Model):
    """What the servers of one database must agree on. There is one row at most."""

    id = models.PositiveSmallIntegerField(primary_key=True)
    folder_mark = models.CharField(max_length=100)
    # When a server or worker with another data folder was last at work.
    stranger_seen_at = models.DateTimeField(null=True)
    # The clock is not held against entries up to this number.
    clock_excused_to = models.BigIntegerField(default=0)

    def __str__(self) -> str:
        return "the installation"
