"""One person's coming moves, taken in order."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from core.audit import ledger
from core.dates import show_day
from core.errors import Refusal
from core.staff.models import Actor, Move, Person


def check_sequence(person: Person, moves: Sequence[Move], asked: Move | None = None) -> None:
    """Refuses moves that contradict the record or each other. `asked` is the one now entered or changed."""
    retirements = [move for move in moves if move.retires]
    if len(retirements) > 1:
        raise _contradiction(person, retirements[0])
    left_on = retirements[0].last_day if retirements else person.left_on
    latest = person.postings.select_related("place").first()
    place, post, grade, title = person.place_id, person.post, person.grade, person.designation
    earlier: list[Move] = []
    for move in sorted((each for each in moves if not each.retires), key=lambda each: each.day):
        if left_on and move.day > left_on:
            message = _("The last day of service of %(person)s is %(day)s, so this cannot follow: %(move)s.")
            facts = {"person": person, "day": show_day(left_on), "move": move}
            raise Refusal("left_service", message % facts, field="first_day")
        for other in earlier:
            alike = (move.place_id and other.place_id) or (move.promotes and other.promotes)
            if other.day == move.day and alike:
                raise _contradiction(person, other if move is asked else move)
        if move.place_id and move.place_id == place:
            if (
                cause := move
                if move is not asked
                else next((each for each in earlier[::-1] if each.place_id), None)
            ):
                raise _contradiction(person, cause)
            message = _("%(person)s is already posted there.") % {"person": person}
            raise Refusal("already_posted", message, field="place")
        if move.place_id and latest and move.day < latest.first_day:
            message = _("Their posting at %(place)s began on %(day)s. Give that day or a later one.")
            said = message % {"place": latest.place, "day": show_day(latest.first_day)}
            raise Refusal("before_posting", f"{person}: {said}", field="first_day")
        after = post if move.post is None else move.post, move.grade or grade, move.designation or title
        if move is asked and not move.place_id and after == (post, grade, title):
            message = _("%(person)s has that post and grade by then.") % {"person": person}
            raise Refusal("already_promoted", message, field="post")
        place, (post, grade, title) = move.place_id or place, after
        earlier.append(move)


def _contradiction(person: Person, move: Move) -> Refusal:
    message = _("%(person)s already has this order: %(move)s. Change or cancel that one first.")
    return Refusal("contradictory_order", message % {"person": person, "move": move})


def line_up(actor: Actor, person: Person, moves: Sequence[Move], *, unsaved: Move | None = None) -> None:
    """Has each move start from where the one before ends."""
    place, post = person.place_id, person.post
    for move in sorted(moves, key=lambda each: each.day):
        if (move.from_place_id, move.from_post) != (place, post):
            move.from_place_id, move.from_post = place, post
            if move is not unsaved:
                ledger.save(move, "move.changed", actor)
        place, post = move.place_id or place, post if move.post is None else move.post
