from typing import Any

from django.dispatch import receiver

from competency.roster.displacement import services as displacement
from competency.roster.transfers import notices, services
from competency.roster.transfers.queries import cause_of, withdrawals
from core.audit.ledger import System
from core.staff.models import Actor, Move, Person
from core.staff.orders.queries import Withdrawn
from core.staff.signals import moves_changed, moves_settled, people_changed, withdrawals_asked


@receiver(moves_changed)
def withdraw_duties(moves: list[Move], actor: Actor, new: bool, **_: Any) -> None:
    services.follow_moves(moves, actor, new=new)


@receiver(moves_settled)
def return_duties_and_tell(moves: list[Move], actor: Actor, bring_back: bool, **_: Any) -> None:
    for move in moves if bring_back else ():
        # An administrator keeps no roster. What the order still rules out is refused, and stays off.
        displacement.bring_back(actor, cause_of(move), authority=System.JOB)
    notices.tell_of_moves(moves, actor)


@receiver(people_changed)
def follow_posting(
    people: list[Person], changed: set[str] | None, actor: Actor, by_order: bool = False, **_: Any
) -> None:
    if not (changed and changed & {"place", "post"}):
        return
    if not by_order:
        notices.tell_of_records(services.follow_records(people, actor), actor)
        services.undo_mistakes(people, actor)
    if "place" in changed:
        services.take_leave_along(people, actor)


@receiver(withdrawals_asked)
def name_withdrawals(moves: list[Move], reader: Person, **_: Any) -> list[Withdrawn]:
    return withdrawals(moves, reader)
