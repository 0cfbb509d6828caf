from typing import Any, Self

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from core.compiled import compiled
from core.notices.kinds import Kind
from core.staff.models import Appointment, Person, Place


class NoticeQuerySet(models.QuerySet["Notice"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(recipient=user).still_theirs()

    def still_theirs(self) -> Self:
        """What was told to an officer is theirs only while they hold an appointment over its place."""
        over = Q(place=None)
        for path in ("place", "place__parent", "place__parent__parent"):
            over |= Q(place=OuterRef(path))
        in_office = Appointment.objects.in_force().filter(over, person=OuterRef("recipient"))
        return self.filter(Q(by_office=False) | Exists(in_office))

    def unread(self) -> Self:
        return self.filter(read_at=None)

    def urgent(self) -> Self:
        return self.filter(code__in=Kind.urgent_codes())

    def urgent_first(self) -> Self:
        is_routine = models.Case(models.When(code__in=Kind.urgent_codes(), then=False), default=True)
        return self.order_by(is_routine, "-id")

    def saying(self, text: str) -> list["Notice"]:
        """Those with every word. The database holds no wording, so each is worded and then looked through."""
        words = text.casefold().split()
        worded = ((notice, str(notice).casefold()) for notice in self.iterator())
        return [notice for notice, wording in worded if all(word in wording for word in words)]

    def in_outbox(self) -> Self:
        return self.filter(mail_due_at__isnull=False)


class Notice(models.Model):
    """A code and its data, worded in the reader's language when it is read."""

    recipient = models.ForeignKey(Person, models.PROTECT, related_name="notices")
    code = models.CharField(max_length=60)
    # Names the event, so that telling someone of it again adds nothing.
    event = models.CharField(max_length=120)
    data = models.JSONField(default=dict)
    link = models.CharField(max_length=200, blank=True)
    # Told to them as an officer over `place`, which is empty for the whole railway.
    by_office = models.BooleanField(default=False, db_default=False)
    place = models.ForeignKey(Place, models.PROTECT, null=True, blank=True, related_name="+", db_index=False)
    created_at = models.DateTimeField(default=timezone.now)
    read_at = models.DateTimeField(null=True, blank=True)
    # When to try mailing it. Empty once it has gone, and where it is not to go.
    mail_due_at = models.DateTimeField(null=True, blank=True)
    mail_failures = models.PositiveSmallIntegerField(default=0)
    mailed_at = models.DateTimeField(null=True, blank=True)

    objects = NoticeQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        constraints = [models.UniqueConstraint(fields=["recipient", "code", "event"], name="told_once")]
        indexes = [
            models.Index(fields=["recipient"], condition=models.Q(read_at=None), name="unread_notices"),
            models.Index(fields=["recipient"], condition=models.Q(mail_due_at__isnull=False), name="outbox"),
        ]

    def __str__(self) -> str:
        return Kind.named(self.code).word(self.data)

    @property
    def urgent(self) -> bool:
        return Kind.named(self.code).urgent


class Mailbox(models.Model):
    """What the mail job keeps about one reader."""

    reader = models.OneToOneField(Person, models.PROTECT, primary_key=True, related_name="mailbox")
    # While this lies ahead, one worker is writing to the reader.
    claimed_until = models.DateTimeField(null=True)
    last_digest_on = models.DateField(null=True)
    # Where a letter was last refused for good. It goes again if the reader is given another address.
    refused_address = models.CharField(max_length=254, blank=True, default="")

    def __str__(self) -> str:
        return f"mailbox of {self.reader}"


@compiled
def _unread_by(recipient: int) -> "models.QuerySet[Notice, Any]":
    unread = Notice.objects.filter(recipient=recipient).still_theirs().unread().order_by()
    return unread.values("recipient").annotate(count=models.Count("pk")).values_list("count", flat=True)


@compiled
def most_pressing(recipient: int) -> NoticeQuerySet:
    """Routine notices must not push an urgent one off the home page."""
    return Notice.objects.filter(recipient=recipient).still_theirs().unread().urgent_first()[:10]


def count_unread(reader: Person) -> int:
    return sum(_unread_by(reader.pk))
