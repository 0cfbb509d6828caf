"""Old notices lose their words and their deliveries. Who was told of what, and when, stays."""

from datetime import timedelta

from django.db import transaction
from django.db.models import Exists, OuterRef, Value
from django.db.models.functions import Coalesce
from django.utils import timezone

from core.notices.ending import end_untrue
from core.notices.kinds import Kind
from core.notices.models import Delivery, Device, Notice

KEPT_FOR = timedelta(days=365)
_BATCH = 2000
# An event that is named at random cannot come again, so its key guards nothing.
_RANDOM = r"^[0-9a-f]{8}-?[0-9a-f]{4}-?4[0-9a-f]{3}-?[0-9a-f]{4}-?[0-9a-f]{12}$"


def prune() -> None:
    """One that still asks for something stays whole, and so does one that has yet to be sent."""
    old, last = Notice.objects.filter(pruned=False, created_at__lt=timezone.now() - KEPT_FOR), 0
    waiting = Delivery.objects.waiting().filter(notice=OuterRef("pk"))
    while ids := list(old.filter(pk__gt=last).order_by("pk").values_list("pk", flat=True)[:_BATCH]):
        batch, last = Notice.objects.filter(pk__among=ids), ids[-1]
        end_untrue(batch)
        over = batch.exclude(code__in=Kind.judges(), ended_at=None)
        _strip(list(over.exclude(Exists(waiting)).values_list("pk", flat=True)))


@transaction.atomic
def _strip(ids: list[int]) -> None:
    Delivery.objects.filter(notice__among=ids).delete()
    Device.got.through.objects.filter(notice__among=ids).delete()
    notices = Notice.objects.filter(pk__among=ids)
    notices.filter(event__regex=_RANDOM).delete()
    notices.update(pruned=True, data={}, link="", ended_at=Coalesce("ended_at", Value(timezone.now())))
