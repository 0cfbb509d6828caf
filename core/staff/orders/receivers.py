from typing import Any

from django.dispatch import receiver

from core.audit import ledger
from core.dates import DAY
from core.staff.models import Actor, Move, MoveState, Person
from core.staff.orders.queries import by_person, coming_moves
from core.staff.orders.sequence import line_up
from core.staff.signals import moves_settled, people_changed


@receiver(people_changed)
def follow_record(
    people: list[Person], changed: set[str] | None, actor: Actor, by_order: bool = False, **_: Any
) -> None:
    """A correction or a file has changed someone who has an order to come."""
    if by_order or not (changed and changed & {"place", "post", "left_on"}):
        return
    for moves in by_person(coming_moves(people=[person.pk for person in people])).values():
        person = moves[0].person
        line_up(actor, person, moves)
        for move in moves:
            if move.retires and move.last_day != person.left_on:
                _follow_last_day(actor, move, person)


def _follow_last_day(actor: Actor, move: Move, person: Person) -> None:
    if person.left_on:
        move.day = person.left_on + DAY
        move.state = MoveState.IN_EFFECT if person.has_left else MoveState.COMING
    else:
        move.state = MoveState.CANCELLED
    ledger.save(move, "move.changed" if person.left_on else "move.cancelled", actor)
    moves_settled.send(Move, moves=[move], actor=actor, bring_back=True)
