from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import models
from django.db.models import prefetch_related_objects
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.notices.delivery.channels import NAMES
from core.notices.models import Notice, NoticeQuerySet
from core.staff.models import Person

_LATELY = timedelta(days=3)


class Progress(models.TextChoices):
    READ = "read", _("Has read it")
    SENT = "sent_unread", _("Sent, not read")
    WAITING = "waiting", _("Waiting to be sent")
    FAILED = "failed", _("Could not be sent")
    INBOX_ONLY = "inbox_only", _("Not sent, not read")


@dataclass(frozen=True)
class Receipt:
    person: Person
    progress: Progress
    # When it was read, or else sent, or else made.
    at: datetime
    sent_by: list[str]

    @property
    def channel_names(self) -> str:
        return ", ".join(str(NAMES.get(channel, channel)) for channel in self.sent_by)

    @property
    def call(self) -> str:
        """The number to ring, until they have read it."""
        return "" if self.progress == Progress.READ else self.person.mobile


def receipts_of(notices: Iterable[Notice]) -> list[Receipt]:
    """For each reader, of the last given. Those who have not read it come first."""
    last = list({notice.recipient_id: notice for notice in notices}.values())
    standing = [notice for notice in last if notice.read_at or not notice.ended_at]
    prefetch_related_objects(standing, "recipient", "deliveries")
    return sorted(
        map(_receipt, standing), key=lambda each: (each.progress == Progress.READ, each.person.name)
    )


def lately_urgent(person: Person, reader: Person) -> NoticeQuerySet:
    """About the person themselves, for someone else who may open their record."""
    theirs = Notice.objects.urgent().filter(recipient=person, about=person).exclude(recipient=reader)
    return theirs.filter(created_at__gt=timezone.now() - _LATELY).order_by("pk")


def _receipt(notice: Notice) -> Receipt:
    deliveries = notice.deliveries.all()
    sent = {each.channel: each.sent_at for each in deliveries if each.sent_at}
    if notice.read_at:
        progress = Progress.READ
    elif sent:
        progress = Progress.SENT
    elif any(each.due_at and not each.failure for each in deliveries):
        progress = Progress.WAITING
    else:
        progress = Progress.FAILED if any(each.failure for each in deliveries) else Progress.INBOX_ONLY
    at = notice.read_at or min(sent.values(), default=notice.created_at)
    return Receipt(notice.recipient, progress, at, sorted(sent))
