"""Relievers who have not confirmed a duty that draws near."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from competency.roster.relief_orders.queries import awaiting, by_order
from core.dates import DAY
from dfcc_training.portal.home.needs.need import Action, Need, Rank, Urgency
from dfcc_training.portal.home.reader import Reader

# Still time to ring them, or to find someone else.
_NEAR = 2 * DAY


def unconfirmed(reader: Reader) -> Iterator[Need]:
    near = awaiting().filter(station__in=list(reader.kept), starts_at__lt=timezone.now() + _NEAR)
    for first, *_others in by_order(near.exclude(person=reader.user)):
        # Someone who is not cleared needs a reliever, and has a row that says so.
        if first not in reader.stopped.get(first.person_id, []):
            yield Need(
                rank=Rank(Urgency.LATE),
                tone="warn",
                headline=_("Relief duty not confirmed"),
                detail=f"{first.station.code} · {first}",
                action=Action(
                    _("Mark as confirmed"), reverse("roster:confirm_relief", args=[first.pk]), posts=True
                ),
                person_id=first.person_id,
            )
