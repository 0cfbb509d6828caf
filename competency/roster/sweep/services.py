"""The safety net behind the gate. It reads what is due, so a late, repeated or double run is harmless."""

from dataclasses import dataclass

from django.utils import timezone

from competency.certificates.services.flags import flag_lapses, unflagged_lapses
from competency.roster.gate import gaps_in
from competency.roster.models import Duty, SweepRun
from competency.roster.rules import State
from competency.roster.stops.services import recheck
from competency.roster.sweep import signals
from competency.roster.sweep.notices import tell_of_lapses
from core.audit import ledger
from core.audit.ledger import System
from core.batches import batches


@dataclass(frozen=True)
class Swept:
    lapsed: int = 0
    blocked: int = 0
    restored: int = 0


def sweep() -> Swept:
    # Looked for before the lock is taken, so that an idle sweep holds nobody up.
    doubted = {
        duty.person_id
        for batch in batches(Duty.objects.in_doubt().order_by().iterator())
        for duty, gap in zip(batch, gaps_in(batch), strict=True)
        if bool(gap) == (duty.state == State.ACTIVE)
    }
    swept = _settle(doubted) if doubted or unflagged_lapses().exists() else Swept()
    SweepRun.objects.bulk_create(
        [SweepRun(pk=1, finished_at=timezone.now())],
        update_conflicts=True,
        unique_fields=["id"],
        update_fields=["finished_at"],
    )
    signals.swept.send(SweepRun)
    return swept


@ledger.writing()
def _settle(person_ids: set[int]) -> Swept:
    lapsed = flag_lapses()
    changes = recheck(person_ids, System.JOB)
    tell_of_lapses(lapsed, but=changes.told)
    return Swept(len(lapsed), len(changes.blocked), len(changes.restored))
