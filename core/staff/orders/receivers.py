from typing import Any

from django.dispatch import receiver

from core.audit import ledger
from core.dates import DAY
from core.staff.models import Actor, Move, MoveKind, MoveState, Person
from core.staff.orders.queries import by_person, coming_moves
from core.staff.orders.sequence import line_up
from core.staff.signals import moves_settled, people_changed


@receiver(people_changed)
def follow_record(
    people: list[Person], changed: set[str] | None, actor: Actor, by_order: bool = False, **_: Any
) -> None:
    """A correction or a file has changed someone who has an order to come, or was retired by one."""
    if by_order or not (changed and changed & {"place", "post", "left_on"}):
        return
    ids = [person.pk for person in people]
    for moves in by_person(coming_moves(people=ids)).values():
        line_up(actor, moves[0].person, moves)
    if "left_on" in changed:
        retirements = Move.objects.filter(person__among=ids, kind=MoveKind.RETIREMENT)
        standing = retirements.exclude(state=MoveState.CANCELLED).select_related("person").order_by("pk")
        for move in {move.person_id: move for move in standing}.values():
            if move.last_day != move.person.left_on:
                _follow_last_day(actor, move, move.person)


def _follow_last_day(actor: Actor, move: Move, person: Person) -> None:
    if person.left_on:
        move.day = person.left_on + DAY
        move.state = MoveState.IN_EFFECT if person.has_left else MoveState.COMING
    else:
        move.state = MoveState.CANCELLED
    ledger.save(move, "move.changed" if person.left_on else "move.cancelled", actor)
    moves_settled.send(Move, moves=[move], actor=actor, bring_back=True)
