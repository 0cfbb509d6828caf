"""The person, and whoever keeps the roster of either place, hear once of an order, and of each change."""

from collections.abc import Sequence
from uuid import uuid4

from django.utils import translation
from django.utils.translation import gettext_lazy as _

from competency.roster.stations.permissions import WRITERS
from competency.roster.transfers.queries import withdrawn_by
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver
from core.staff.authority import Officers
from core.staff.models import Actor, Move, MoveState, Person


def _terms(move: Move) -> str:
    return repr(
        (
            move.state == MoveState.CANCELLED,
            str(move.day),
            move.place_id,
            move.post,
            move.grade,
            move.designation,
        )
    )


def _order_has_changed(notices: Sequence[Notice]) -> list[Notice]:
    moves = Move.objects.filter(pk__among=[int(each.data["move_id"]) for each in notices])
    terms = {str(move.pk): _terms(move) for move in moves}
    return [each for each in notices if terms.get(each.data["move_id"]) != each.data["terms"]]


def _withdrawal_is_over(notices: Sequence[Notice]) -> list[Notice]:
    changed = _order_has_changed(notices)
    withdrawn = withdrawn_by([Move(pk=int(each.data["move_id"])) for each in notices])
    return [each for each in notices if each in changed or not withdrawn[int(each.data["move_id"])]]


def _record_has_changed(notices: Sequence[Notice]) -> list[Notice]:
    people = Person.objects.filter(pk__among=[each.about_id for each in notices])
    terms = {person.pk: _posting(person) for person in people}
    return [each for each in notices if terms.get(each.about_id or 0) != each.data["terms"]]


def _posting(person: Person) -> str:
    return f"{person.place_id} {person.post}"


ORDERED = Kind("order.entered", _("Order for %(person)s: %(move)s."), ends_when=_order_has_changed)
WITHDRAWN = Kind(
    "order.duties_withdrawn",
    _("Order for %(person)s: %(move)s. Duties withdrawn: %(count)s."),
    urgent=True,
    ends_when=_withdrawal_is_over,
)
CANCELLED = Kind("order.cancelled", _("This order for %(person)s is cancelled: %(move)s."), urgent=True)
REPOSTED = Kind(
    "order.posting_changed",
    _("The place or post of %(person)s has been changed. Duties withdrawn: %(count)s."),
    urgent=True,
    ends_when=_record_has_changed,
)


def tell_of_moves(moves: Sequence[Move], actor: Actor) -> None:
    officers, withdrawn, notices = Officers(), withdrawn_by(moves), []
    for move in moves:
        count = len(withdrawn[move.pk])
        kind = CANCELLED if move.state == MoveState.CANCELLED else WITHDRAWN if count else ORDERED
        facts = {
            "move": _in("en", move),
            "move_hi": _in("hi", move),
            "move_id": move.pk,
            "terms": _terms(move),
        }
        readers = _readers(officers, move, actor)
        link = move.get_absolute_url()
        notices += compose(kind, readers, event=uuid4(), link=link, person=move.person, count=count, **facts)
    deliver(notices)


def tell_of_records(changes: Sequence[tuple[Move, int]], actor: Actor) -> None:
    if not changes:
        return
    officers, notices = Officers(), []
    for move, count in changes:
        readers, person = _readers(officers, move, actor), move.person
        notices += compose(
            REPOSTED, readers, event=uuid4(), person=person, count=count, terms=_posting(person)
        )
    deliver(notices)


def _readers(officers: Officers, move: Move, actor: Actor) -> set[Person]:
    keepers = (each for place in (move.from_place, move.place) for each in officers.over(place, *WRITERS))
    return {each for each in (move.person, *keepers) if each != actor}


def _in(language: str, move: Move) -> str:
    with translation.override(language):
        return str(move)
