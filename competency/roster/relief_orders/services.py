"""Ordering and confirming. A duty that is not confirmed stands all the same."""

from collections.abc import Iterable, Sequence

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.roster.models import Confirmation, Duty, OrderedDuty
from competency.roster.relief_orders.permissions import check_confirm
from competency.roster.relief_orders.queries import is_relief, ordered_with
from competency.roster.rules import State
from core.audit import ledger
from core.errors import Refusal
from core.staff.authority import refusal_of
from core.staff.models import Person


def open_orders(orders: Iterable[Sequence[Duty]]) -> None:
    """Each is the relief duties that one act has just given to one person."""
    OrderedDuty.objects.bulk_create(
        [OrderedDuty(duty_id=duty.pk, number=order[0].pk) for order in orders for duty in order],
        batch_size=1000,
    )


@ledger.writing()
def confirm(*, actor: Person, duty: Duty) -> list[Duty]:
    """Confirms what is still to come of this duty's order, and gives those duties. A repeat adds nothing."""
    duty = Duty.objects.select_related("person__place", "station", "ordered").get(pk=duty.pk)
    check_confirm(actor, duty)
    if not is_relief(duty):
        raise Refusal("not_relief", _("This is not a relief duty, so it needs no confirming."))
    standing = ordered_with(duty).not_ended().filter(state__in=[State.ACTIVE, State.BLOCKED])
    coming = list(standing.select_related("person__place", "station", "confirmation"))
    # An order can span stations, and an in-charge speaks only for their own.
    one_at = {each.station_id: each for each in coming}
    allowed = {pk for pk, each in one_at.items() if not refusal_of(check_confirm, actor, each)}
    if not (theirs := [each for each in coming if each.station_id in allowed]):
        message = _("This relief duty is over or was taken off the roster. Nothing was confirmed.")
        raise Refusal("relief_over", message)
    now = timezone.now()
    new = [
        Confirmation(duty=each, person=each.person, at=now, entered_by=actor)
        for each in theirs
        if not hasattr(each, "confirmation")
    ]
    ledger.create_all(new, "duty.confirmed", actor)
    return theirs
