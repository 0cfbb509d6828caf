from collections.abc import Sequence

from competency.roster.models import Duty
from competency.roster.rules import State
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


def withdraw(duties: Sequence[Duty], actor: Actor) -> set[int]:
    """Cancels them. A post that one had taken is empty again: gives the people whose posts those are."""
    move(duties, "duty.cancelled", actor, state=State.CANCELLED)
    relieved = [duty.relieves for duty in duties if duty.relieves and not duty.relieves.has_ended]
    move(relieved, "duty.relief_withdrawn", actor, state=State.BLOCKED)
    return {duty.person_id for duty in relieved}
