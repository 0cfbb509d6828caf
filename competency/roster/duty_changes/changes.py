"""What one act did to each person's coming duties, once the steps that undo each other are set aside."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.utils import timezone

from competency.roster.models import Duty
from competency.roster.relief_orders.queries import is_relief
from competency.roster.rules import PERSONAL, Kind, State, overlap
from core.audit.acts import Step

_MADE, _GONE = "duty.assigned", "duty.cancelled"


def _terms(duty: Duty) -> tuple[object, ...]:
    return duty.station_id, duty.kind, duty.post, duty.starts_at, duty.ends_at


@dataclass
class Change:
    person_id: int
    made: list[Duty] = field(default_factory=list)
    gone: list[Duty] = field(default_factory=list)
    actor_ids: set[int | None] = field(default_factory=set)
    # The person with whom they swapped.
    partner_id: int | None = None

    @property
    def is_own(self) -> bool:
        return self.actor_ids == {self.person_id}

    @property
    def given(self) -> list[Duty]:
        return [duty for duty in self.made if is_relief(duty)]

    @property
    def taken(self) -> list[Duty]:
        """A relief that only has new hours is not taken away."""
        kept = {(duty.station_id, duty.day) for duty in self.given}
        return [duty for duty in self.gone if is_relief(duty) and (duty.station_id, duty.day) not in kept]

    @property
    def work(self) -> list[Duty]:
        return [duty for duty in self.made if duty.kind in (Kind.OPERATING, Kind.OFFICE)]

    @property
    def rest_lost(self) -> list[Duty]:
        rests = [duty for duty in self.gone if duty.kind == Kind.REST]
        work = self.work if rests else []
        return [rest for rest in rests if any(new.day == rest.day or overlap(new, rest) for new in work)]

    @property
    def away(self) -> list[Duty]:
        """Leave, training and the like. Within a whole month's roster it is no news of its own."""
        kinds = {duty.kind for duty in self.made} - {Kind.REST}
        if len(kinds) == 1 and kinds <= set(PERSONAL):
            return [duty for duty in self.made if duty.kind in kinds]
        return []

    @property
    def leave_off(self) -> list[Duty]:
        kept = {duty.day for duty in self.made if duty.kind == Kind.LEAVE}
        return [duty for duty in self.gone if duty.kind == Kind.LEAVE and duty.day not in kept]

    def drop_repeats(self) -> None:
        """A duty that was taken off and put back as it was has not changed."""
        if self.gone and self.made:
            before = {(_terms(duty), is_relief(duty)) for duty in self.gone}
            after = {(_terms(duty), is_relief(duty)) for duty in self.made}
            self.made = [duty for duty in self.made if (_terms(duty), is_relief(duty)) not in before]
            self.gone = [duty for duty in self.gone if (_terms(duty), is_relief(duty)) not in after]


def changes_in(steps: Sequence[Step]) -> list[Change]:
    """Stopping and restoring are not among them: those have notices of their own."""
    now = timezone.now()
    # A rolled-back duty's id may be used again, so the later step counts.
    last = {
        (record.pk, action): (record, actor_id)
        for record, action, actor_id in steps
        if isinstance(record, Duty) and action in (_MADE, _GONE)
    }
    coming = {key: step for key, step in last.items() if step[0].ends_at > now}
    if not coming:
        return []
    saved = Duty.objects.filter(pk__among=[pk for pk, _action in coming]).order_by()
    states = dict(saved.values_list("pk", "state"))
    changes: dict[int, Change] = {}
    for (pk, action), (duty, actor_id) in coming.items():
        cancelled = states.get(pk) == State.CANCELLED
        if pk not in states or cancelled != (action == _GONE) or (cancelled and (pk, _MADE) in last):
            continue
        if (change := changes.get(duty.person_id)) is None:
            change = changes[duty.person_id] = Change(duty.person_id)
        (change.gone if cancelled else change.made).append(duty)
        change.actor_ids.add(actor_id)
    return list(changes.values())


def find_swaps(changes: Sequence[Change]) -> None:
    """Two people have swapped if each now has just what the other had."""
    by_trade = defaultdict(list)
    for change in changes:
        if change.gone and change.made:
            by_trade[frozenset(map(_terms, change.gone)), frozenset(map(_terms, change.made))].append(change)
    for (gone, made), ones in by_trade.items():
        others = by_trade.get((made, gone), [])
        if gone != made and len(ones) == len(others) == 1:
            ones[0].partner_id = others[0].person_id
