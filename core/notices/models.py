import re
from datetime import datetime
from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.compiled import compiled
from core.notices.kinds import Kind
from core.staff.models import Appointment, Person, Place

MAIL = "mail"
PUSH = "push"
SMS = "sms"


class NoticeQuerySet(models.QuerySet["Notice"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(recipient=user, pruned=False).still_theirs()

    def still_theirs(self) -> Self:
        """What was told to an officer is theirs only while they hold an appointment over its place."""
        over = Q(place=None)
        for path in ("place", "place__parent", "place__parent__parent"):
            over |= Q(place=OuterRef(path))
        in_office = Appointment.objects.in_force().filter(over, person=OuterRef("recipient"))
        return self.filter(Q(by_office=False) | Exists(in_office))

    def unread(self) -> Self:
        return self.filter(read_at=None)

    def pending(self) -> Self:
        """Unread, and not known to have ended."""
        return self.filter(read_at=None, ended_at=None)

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

    def in_outbox(self, channel: str = MAIL) -> Self:
        return self.filter(deliveries__channel=channel, deliveries__due_at__isnull=False)


class Notice(models.Model):
    """A code and its data, worded in the reader's language when it is read."""

    recipient = models.ForeignKey(Person, models.PROTECT, related_name="notices", db_index=False)
    code = models.CharField(max_length=60)
    # Names the event, so that telling someone of it again adds nothing.
    event = models.CharField(max_length=120)
    data = models.JSONField(default=dict)
    link = models.CharField(max_length=200, blank=True)
    # The person whom its data names.
    about = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+", db_index=False)
    # Told to them as an officer over `place`, which is empty for the whole railway.
    by_office = models.BooleanField(default=False, db_default=False)
    place = models.ForeignKey(Place, models.PROTECT, null=True, blank=True, related_name="+", db_index=False)
    created_at = models.DateTimeField(default=timezone.now)
    read_at = models.DateTimeField(null=True, blank=True)
    # When it was found to be true no longer.
    ended_at = models.DateTimeField(null=True, blank=True)
    # Its words are gone, and it has ended. The row stays, so that its event is not told again.
    pruned = models.BooleanField(default=False, db_default=False)

    objects = NoticeQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        constraints = [models.UniqueConstraint(fields=["recipient", "code", "event"], name="told_once")]
        indexes = [
            models.Index(fields=["recipient", "id"], name="notices_in_order"),
            models.Index(
                fields=["recipient"], condition=Q(read_at=None, ended_at=None), name="pending_notices"
            ),
        ]

    def __str__(self) -> str:
        return self.code if self.pruned else Kind.named(self.code).word(self.data)

    def as_message(self, channel: str) -> str:
        """Its words outside the inbox, where others may read them. A transport never uses `str`."""
        kind = Kind.named(self.code)
        return kind.word(self.data, outside=not (kind.mailed_whole and channel == MAIL))

    @property
    def urgent(self) -> bool:
        return Kind.named(self.code).urgent

    @property
    def numbers(self) -> list[int]:
        """Those in its event, which are most often the ids of records."""
        return [int(number) for number in re.findall(r"\d+", self.event)]

    @property
    def record_id(self) -> int:
        return self.numbers[0]

    @property
    def mail_due_at(self) -> datetime | None:
        return self._mail().due_at

    @property
    def mail_failures(self) -> int:
        return self._mail().failures

    @property
    def mailed_at(self) -> datetime | None:
        return self._mail().sent_at

    def _mail(self) -> "Delivery":
        return Delivery.objects.filter(notice=self.pk, channel=MAIL).first() or Delivery()


class Failure(models.TextChoices):
    DOWN = "down", _("The service could not be reached")
    SILENT = "silent", _("The service did not answer in time")
    BUSY = "busy", _("The service asked for fewer requests")
    REFUSED = "refused", _("The service refused this address or message")
    GONE = "gone", _("The phone no longer takes notifications")
    SET_UP = "set_up", _("The service is not set up rightly")
    CAPPED = "capped", _("The day's limit was reached")
    OTHER = "other", _("The message could not be sent")


class DeliveryQuerySet(models.QuerySet["Delivery"]):
    def waiting(self) -> Self:
        return self.filter(due_at__isnull=False)

    def due(self) -> Self:
        return self.filter(due_at__lte=timezone.now())


class Delivery(models.Model):
    """One notice on its way by one channel."""

    notice = models.ForeignKey(Notice, models.CASCADE, related_name="deliveries", db_index=False)
    channel = models.CharField(max_length=20)
    # When to try next. Empty once it has gone, and where it is not to go.
    due_at = models.DateTimeField(null=True, blank=True)
    failures = models.PositiveSmallIntegerField(default=0)
    # Of the last try that failed. They stay once it has gone.
    failed_at = models.DateTimeField(null=True, blank=True)
    failure = models.CharField(max_length=20, choices=Failure, blank=True, default="", db_default="")
    # Such as "HTTP 429". Never the service's own words, which may quote a key.
    failure_detail = models.CharField(max_length=100, blank=True, default="", db_default="")
    sent_at = models.DateTimeField(null=True, blank=True)
    # Where it was refused for good. It goes again if the reader is given another address.
    refused_address = models.TextField(blank=True, default="")

    objects = DeliveryQuerySet.as_manager()

    class Meta:
        verbose_name_plural = "deliveries"
        constraints = [models.UniqueConstraint(fields=["notice", "channel"], name="delivered_once")]
        indexes = [
            models.Index(
                fields=["channel", "due_at"], condition=Q(due_at__isnull=False), name="waiting_deliveries"
            ),
            models.Index(fields=["channel"], condition=~Q(refused_address=""), name="refused_deliveries"),
        ]

    def __str__(self) -> str:
        return f"notice {self.notice_id} by {self.channel}"


class Mailbox(models.Model):
    """What the outbox keeps about one reader, for all channels."""

    reader = models.OneToOneField(Person, models.PROTECT, primary_key=True, related_name="mailbox")
    # While this lies ahead, one worker is writing to the reader.
    claimed_until = models.DateTimeField(null=True)
    last_digest_on = models.DateField(null=True)

    def __str__(self) -> str:
        return f"mailbox of {self.reader}"


class OptOut(models.Model):
    """A channel that a reader has turned off. Each is on until then."""

    reader = models.ForeignKey(Person, models.PROTECT, related_name="opt_outs", db_index=False)
    channel = models.CharField(max_length=20)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["reader", "channel"], name="opted_out_once")]

    def __str__(self) -> str:
        return f"no {self.channel} to {self.reader}"


class DeviceQuerySet(models.QuerySet["Device"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(person=user)


class Device(models.Model):
    """A browser's subscription to web push."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="devices")
    # As the browser gave them. The address is a secret, and is never shown.
    endpoint = models.TextField(unique=True)
    p256dh = models.CharField(max_length=100)
    auth = models.CharField(max_length=100)
    # The hash of its cookie.
    browser = models.CharField(max_length=64, blank=True, db_index=True)
    name = models.CharField(max_length=40, blank=True)
    # For an owner who has never chosen one.
    language = models.CharField(max_length=2)
    created_at = models.DateTimeField(default=timezone.now)
    # Its push service has asked for no requests until then.
    paused_until = models.DateTimeField(null=True, blank=True)
    got = models.ManyToManyField(Notice, related_name="+")

    objects = DeviceQuerySet.as_manager()

    def __str__(self) -> str:
        return f"device {self.pk} of {self.person}"


def most_pressing(recipient: int) -> list[Notice]:
    """Routine notices must not push an urgent one off the home page."""
    return list(Notice.objects.filter(recipient=recipient).still_theirs().pending().urgent_first()[:10])


def count_unread(reader: Person) -> int:
    return sum(_unread(reader.pk))


@compiled
def _unread(reader: int) -> "models.QuerySet[Notice, int]":
    pending = Notice.objects.filter(recipient=reader).still_theirs().pending().order_by()
    return pending.values("recipient").annotate(count=models.Count("pk")).values_list("count", flat=True)
