from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Count, Max, Q
from django.utils import timezone
from django_stubs_ext import StrOrPromise

from core.notices.delivery import channels
from core.notices.models import Delivery, DeliveryQuerySet

SHOWN_FOR = timedelta(days=30)


@dataclass(frozen=True)
class Channel:
    code: str
    name: StrOrPromise
    is_set_up: bool
    due: int = 0
    failed: int = 0
    last_sent_at: datetime | None = None


def _failed() -> Q:
    """One that went on a later try is no failure. A push may have reached only some of its devices."""
    return Q(failed_at__gt=timezone.now() - SHOWN_FOR) & (Q(sent_at=None) | Q(due_at__isnull=False))


def failures() -> DeliveryQuerySet:
    return (
        Delivery.objects.filter(_failed()).select_related("notice__recipient").order_by("-failed_at", "-pk")
    )


def every_channel() -> list[Channel]:
    rows = Delivery.objects.values("channel").annotate(
        due=Count("pk", filter=Q(due_at__lte=timezone.now())),
        failed=Count("pk", filter=_failed()),
        last=Max("sent_at"),
    )
    figures = {row["channel"]: (row["due"], row["failed"], row["last"]) for row in rows}
    return [
        Channel(each.channel, channels.NAMES[each.channel], each.is_set_up(), *figures.get(each.channel, ()))
        for each in channels.TRANSPORTS
    ]
