from functools import cache
from typing import Any, ClassVar

from django.db import models

from core.audit.hashing import canonical, digest_of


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
        indexes = [models.Index(fields=["subject", "subject_id", "number"], name="entry_by_subject")]

    def __str__(self) -> str:
        return f"{self.number} {self.action}"

    def worked_out_digest(self) -> str:
        who = [self.actor_id, self.actor_name]
        what = [self.action, self.subject, self.subject_id, self.about_id, self.data]
        return digest_of(canonical([self.number, self.at, *who, *what, self.previous]))
