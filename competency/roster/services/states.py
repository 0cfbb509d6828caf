from collections.abc import Sequence

from competency.roster.models import Duty
from core.audit import ledger
from core.batches import batches
from core.staff.models import Actor


def move(duties: Sequence[Duty], action: str, actor: Actor, **changes: object) -> None:
    """Makes the same change to duties that were read under the lock, and enters each in the ledger."""
    for batch in batches(duties):
        Duty.objects.filter(pk__in=[duty.pk for duty in batch]).update(**changes)
        for duty in batch:
            for name, value in changes.items():
                setattr(duty, name, value)
        ledger.enter(batch, action, actor)
