"""Entering, changing and cancelling orders."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from datetime import date

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.dates import DAY, today
from core.errors import Forbidden, Refusal
from core.staff.authority import require_administrator
from core.staff.models import Actor, Move, MoveKind, MoveState, Order, Person, Place, Posting
from core.staff.orders import effect
from core.staff.orders.sequence import check_sequence, line_up
from core.staff.posts import Post, clean_grade
from core.staff.signals import moves_changed, moves_settled
from core.text import tidy

MOST_MOVES = 200


@dataclass(frozen=True)
class Terms:
    """What is ordered for one person. `day` is the first at the new place or post."""

    person: Person
    day: date
    place: Place | None = None
    post: str | None = None
    grade: str = ""
    designation: str = ""
    keep_appointments: bool = False
    retires: bool = False

    @classmethod
    def of(cls, move: Move) -> "Terms":
        return cls(**{field.name: getattr(move, field.name) for field in fields(cls)})

    @classmethod
    def retirement(cls, person: Person, last_day: date) -> "Terms":
        return cls(person, last_day + DAY, retires=True)


@ledger.writing()
def enter(
    *, actor: Actor, moves: Sequence[Terms], reference: str = "", issued_on: date | None = None
) -> Order:
    """A move of today or earlier takes effect at once."""
    require_administrator(actor)
    order = Order(reference=tidy(reference), issued_on=issued_on or today())
    _check_paper(order)
    add(actor=actor, order=ledger.save(order, "order.entered", actor), moves=moves)
    return order


@ledger.writing()
def add(*, actor: Actor, order: Order, moves: Sequence[Terms]) -> list[Move]:
    require_administrator(actor)
    if not 0 < len(moves) <= MOST_MOVES - order.moves.count():
        raise Refusal("bad_order", _("An order moves from 1 to %(most)s people.") % {"most": MOST_MOVES})
    added = [_written(actor, Move(order=order), terms, "move.ordered") for terms in moves]
    _settle(actor, added, new=True)
    return added


@ledger.writing()
def rename(*, actor: Actor, order: Order, reference: str, issued_on: date) -> Order:
    require_administrator(actor)
    order = Order.objects.get(pk=order.pk)
    if (order.reference, order.issued_on) != (tidy(reference), issued_on):
        order.reference, order.issued_on = tidy(reference), issued_on
        _check_paper(order)
        ledger.save(order, "order.changed", actor)
    return order


@ledger.writing()
def change(*, actor: Actor, changes: Sequence[tuple[Move, Terms]], bring_back: bool = True) -> list[Move]:
    """`bring_back` returns the duties that the old terms withdrew and the new ones leave alone."""
    require_administrator(actor)
    moves = []
    for move, terms in changes:
        move = still_coming(actor, move)
        if (terms.person, terms.retires) != (move.person, move.retires):
            raise Refusal(
                "bad_order", _("For another person or kind of order, cancel this and enter a new one.")
            )
        if terms != Terms.of(move):
            moves.append(_written(actor, move, terms, "move.changed"))
    _settle(actor, moves, bring_back=bring_back)
    return moves


@ledger.writing()
def cancel(*, actor: Actor, moves: Sequence[Move], bring_back: bool = True) -> list[Move]:
    """One that is already cancelled is passed over."""
    require_administrator(actor)
    live = Move.objects.filter(pk__in=[move.pk for move in moves]).exclude(state=MoveState.CANCELLED)
    cancelled = [still_coming(actor, move) for move in live]
    for move in cancelled:
        move.state = MoveState.CANCELLED
        ledger.save(move, "move.cancelled", actor)
    for move in cancelled:
        if move.retires:
            effect.set_last_day(actor, move.person_id, move.left_on_before)
        person = Person.objects.get(pk=move.person_id)
        check_sequence(person, list(person.moves.coming()))
    _settle(actor, cancelled, bring_back=bring_back)
    return cancelled


def follow_correction(actor: Actor, was: Posting, now: Posting) -> None:
    """The order behind a posting says what the corrected posting says."""
    made = Move.objects.filter(
        person=now.person_id, state=MoveState.IN_EFFECT, place=was.place_id, day=was.first_day
    )
    if move := made.last():
        undone = move.from_place_id == now.place_id
        if undone and not move.promotes:
            move.state = MoveState.CANCELLED
        else:
            move.place, move.day = None if undone else now.place, now.first_day
        ledger.save(move, "move.cancelled" if move.state == MoveState.CANCELLED else "move.changed", actor)
        moves_settled.send(Move, moves=[move], actor=actor, bring_back=undone)


def _check_paper(order: Order) -> None:
    if len(order.reference) > 80:
        raise Refusal("bad_order", _("An order's number has at most 80 letters."), field="reference")
    if order.issued_on > today():
        raise Refusal("bad_order", _("An order cannot be dated after today."), field="issued_on")


def still_coming(actor: Actor, move: Move) -> Move:
    move = Move.objects.select_related("person").get(pk=move.pk)
    if move.state == MoveState.CANCELLED:
        raise Refusal(
            "order_cancelled", _("The order for %(person)s is cancelled.") % {"person": move.person}
        )
    if move.state == MoveState.IN_EFFECT:
        message = _("The order for %(person)s has taken effect. Correct their record from their own page.")
        raise Refusal("order_in_effect", message % {"person": move.person})
    _check_not_own(actor, move)
    return move


def _check_not_own(actor: Actor, move: Move) -> None:
    if actor == move.person and move.kind != MoveKind.TRANSFER:
        message = _("Another administrator must change your own post, grade, leaving date or access.")
        raise Forbidden("own_record", message)


def _written(actor: Actor, move: Move, terms: Terms, action: str) -> Move:
    person = move.person = Person.objects.get(pk=terms.person.pk)
    move.day, move.place, move.post = terms.day, terms.place, terms.post
    move.grade, move.designation = clean_grade(terms.grade), tidy(terms.designation)
    move.keep_appointments, move.kind = terms.keep_appointments, _kind_of(terms)
    _check_not_own(actor, move)
    if move.retires and move.pk is None:
        move.left_on_before = person.left_on
    moves = [*person.moves.coming().exclude(pk=move.pk).select_related("place", "from_place"), move]
    check_sequence(person, moves, move)
    line_up(actor, person, moves, unsaved=move)
    return ledger.save(move, action, actor)


def _kind_of(terms: Terms) -> MoveKind:
    promotes = terms.post is not None or bool(terms.grade or tidy(terms.designation))
    if terms.post not in (None, "", *Post.values):
        raise Refusal("unknown_post", _("Choose one of the posts listed."), field="post")
    if terms.retires == bool(promotes or terms.place):
        raise Refusal("bad_order", _("Give a new place, post or grade. A retirement has none of them."))
    return MoveKind.RETIREMENT if terms.retires else MoveKind.PROMOTION if promotes else MoveKind.TRANSFER


def _settle(actor: Actor, moves: list[Move], *, new: bool = False, bring_back: bool = False) -> None:
    people = Person.objects.filter(pk__in=[move.person_id for move in moves])
    for person in people:
        line_up(actor, person, list(person.moves.coming()))
    for move in moves:
        move.refresh_from_db()
    # Duties go first, or a new last day of service would stop them and call for relievers twice.
    moves_changed.send(Move, moves=moves, actor=actor, new=new)
    for move in moves:
        if move.retires and move.is_coming:
            effect.set_last_day(actor, move.person_id, move.last_day)
    effect.apply_due(actor, at=timezone.now())
    for move in moves:
        move.refresh_from_db()
    moves_settled.send(Move, moves=moves, actor=actor, bring_back=bring_back)
    # Midnight may pass before the commit, and another process have found nothing due.
    transaction.on_commit(effect.ask_again, robust=True)
