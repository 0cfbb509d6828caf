"""Keeps the roster in step with cover. A duty that has ended is never touched."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field

from django.utils import timezone

from competency.requirements.rules import Gap, Noticed
from competency.requirements.services import note_gaps
from competency.roster.breaches.services import note
from competency.roster.gate import gaps_in
from competency.roster.models import Duty, SignOn
from competency.roster.rules import State
from competency.roster.stops.diary import Diary
from competency.roster.stops.notices import tell_of_duties
from competency.roster.stops.states import given_away, move
from core.audit import ledger
from core.batches import batches
from core.staff.models import Actor


@dataclass
class Changes:
    blocked: list[Duty] = field(default_factory=list)
    restored: list[Duty] = field(default_factory=list)
    # Who was told of a block, and about whom: pairs of ids.
    told: set[tuple[int, int]] = field(default_factory=set)


# Beyond so many people, as in an import, the digests spare the gate most duties under the lock.
_MANY = 50


@ledger.writing()
def recheck(person_ids: Collection[int], actor: Actor) -> Changes:
    changes = Changes()
    for batch in batches(person_ids):
        coming = Duty.objects.in_doubt() if len(person_ids) > _MANY else Duty.objects.needing_cover()
        duties = list(coming.filter(person__among=batch))
        judged = list(zip(duties, gaps_in(duties), strict=True))
        lost = [(duty, gap) for duty, gap in judged if gap and duty.state == State.ACTIVE]
        regained = [duty for duty, gap in judged if not gap and duty.state == State.BLOCKED]
        changes.blocked += _block(lost, actor)
        changes.restored += _restore(regained, actor)
    changes.told = tell_of_duties(blocked=changes.blocked, restored=changes.restored)
    # Someone may be signed on past the rostered end, where no duty is left to block.
    called = {duty.pk for duty in changes.blocked if duty.under_way}
    for batch in batches(person_ids):
        note(SignOn.objects.filter(person__in=batch), told=called)
    return changes


def _block(lost: list[tuple[Duty, Gap]], actor: Actor) -> list[Duty]:
    by_reason = defaultdict(list)
    for duty, gap in lost:
        by_reason[str(gap.reason)].append(duty)
    for reason, duties in by_reason.items():
        move(
            duties, "duty.blocked", actor, state=State.BLOCKED, block_reason=reason, blocked_at=timezone.now()
        )
    note_gaps(actor, [Noticed(duty.person_id, duty.cadre, gap) for duty, gap in lost])
    return [duty for duty, _gap in lost]


def _restore(regained: list[Duty], actor: Actor) -> list[Duty]:
    move(given_away(regained), "duty.relieved", actor, state=State.RELIEVED)
    diary, free = Diary(regained), []
    for duty in regained:
        if duty.state == State.BLOCKED and not diary.in_the_way_of(duty):
            diary.add(duty)
            free.append(duty)
    move(free, "duty.restored", actor, state=State.ACTIVE, block_reason="", blocked_at=None)
    return free
