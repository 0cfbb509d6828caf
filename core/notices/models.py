from typing import Self

from django.db import models
from django.utils import timezone

from core.notices.kinds import Kind
from core.staff.models import Person


class NoticeQuerySet(models.QuerySet["Notice"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(recipient=user)

    def unread(self) -> Self:
        return self.filter(read_at=None)


class Notice(models.Model):
    """A code and its data, worded in the reader's language when it is read."""

    recipient = models.ForeignKey(Person, models.PROTECT, related_name="notices")
    code = models.CharField(max_length=60)
    # Names the event, so that telling someone of it again adds nothing.
    event = models.CharField(max_length=120)
    data = models.JSONField(default=dict)
    link = models.CharField(max_length=200, blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    read_at = models.DateTimeField(null=True, blank=True)

    objects = NoticeQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        constraints = [models.UniqueConstraint(fields=["recipient", "code", "event"], name="told_once")]
        indexes = [
            models.Index(fields=["recipient"], condition=models.Q(read_at=None), name="unread_notices")
        ]

    def __str__(self) -> str:
        return Kind.named(self.code).word(self.data)

    @property
    def urgent(self) -> bool:
        return Kind.named(self.code).urgent
