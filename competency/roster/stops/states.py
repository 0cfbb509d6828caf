from collections.abc import Sequence

from django.utils import timezone

from competency.roster.models import Duty
from competency.roster.posts.holders import Holders
from competency.roster.rules import State, takes_over
from core.audit import ledger
from core.batches import batches
from core.dates import DAY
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
    uncovered = _no_longer_held(beside(duties, State.RELIEVED))
    move(uncovered, "duty.relief_withdrawn", actor, state=State.BLOCKED)
    return {duty.person_id for duty in (*relieved, *uncovered)}


def beside(duties: Sequence[Duty], state: State) -> list[Duty]:
    """The coming duties in this state on whose posts these could bear."""
    near = {
        (duty.station_id, duty.cadre, duty.day + days * DAY)
        for duty in duties
        if duty.cadre
        for days in (-1, 0, 1)
    }
    found = Duty.objects.not_ended().filter(state=state, station__in={station for station, *_ in near})
    return [duty for duty in found if (duty.station_id, duty.cadre, duty.day) in near]


def given_away(blocked: Sequence[Duty], made: Sequence[Duty] = ()) -> list[Duty]:
    """Those whose posts others hold, for the caller to save as relieved.

    `made` are about to be saved. One that spans such a duty by itself is named as its relief.
    """
    holders, now, gone = Holders(blocked, made), timezone.now(), []
    for duty in blocked:
        if any(new.relieves_id == duty.pk for new in made):
            duty.state = State.RELIEVED
            gone.append(duty)
    for duty in blocked:
        if duty.state == State.BLOCKED and holders.hold(duty, now):
            duty.state = State.RELIEVED
            gone.append(duty)
            alike = (new for new in made if (new.station_id, new.cadre) == (duty.station_id, duty.cadre))
            if relief := next(
                (new for new in alike if not new.relieves_id and takes_over(new, duty, now)), None
            ):
                relief.relieves = duty
    return gone


def _no_longer_held(relieved: Sequence[Duty]) -> list[Duty]:
    holders, now, found = Holders(relieved), timezone.now(), []
    for duty in relieved:
        if not holders.named_relief(duty) and not holders.hold(duty, now):
            duty.state = State.BLOCKED
            found.append(duty)
    return found
