"""Whether those who were told of a stopped or changed duty have read it."""

from competency.roster.duties.views import duty_for
from competency.roster.models import Duty
from competency.roster.rules import State
from competency.roster.stations.permissions import WRITERS, keeps
from competency.roster.stops.notices import BLOCKED, RELIEF_NOW
from core.notices.models import Notice
from core.notices.receipts.api import Receipts
from core.notices.receipts.queries import Receipt, receipts_of
from core.staff.authority import holders
from core.staff.models import Person


def receipts_for(user: Person, duty: Duty) -> list[Receipt]:
    """For whoever keeps its roster or may open the person's record, until the duty is over."""
    if duty.has_ended or user == duty.person:
        return []
    is_stopped = duty.state in (State.BLOCKED, State.RELIEVED) and duty.blocked_at
    told = [each for each in (_of_stop if is_stopped else _of_change)(duty) if each.recipient_id != user.pk]
    if told and (
        keeps(user, duty.station) or Person.objects.visible_to(user).filter(pk=duty.person_id).exists()
    ):
        return receipts_of(told)
    return []


def _of_stop(duty: Duty) -> list[Notice]:
    """Newest first, so that the one made with this stop is the one that counts."""
    readers = [duty.person, *holders(*WRITERS, over=duty.station)]
    stops = Notice.objects.filter(
        recipient__in=readers, about=duty.person, code__in=[BLOCKED.code, RELIEF_NOW.code]
    )
    return list(stops.filter(created_at__gte=duty.blocked_at).order_by("-pk"))


def _of_change(duty: Duty) -> list[Notice]:
    theirs = Notice.objects.urgent().filter(recipient=duty.person, code__startswith="duty.")
    side = "gone" if duty.state == State.CANCELLED else "made"
    told = [each for each in theirs.order_by("pk") if str(duty.pk) in each.data.get(side, "").split()]
    # One who has confirmed a relief needs no call.
    return [] if told and side == "made" and hasattr(duty, "confirmation") else told


class DutyReceipts(Receipts):
    def find(self, user: Person, pk: int) -> list[Receipt]:
        return receipts_for(user, duty_for(user, pk))
