"""A rotation or a copy stops, for each person, on the day of their transfer or promotion."""

from collections.abc import Sequence
from contextlib import nullcontext
from datetime import date

from django.db.models import Q
from django.utils.translation import gettext as _

from competency.roster.duties.batch import Filled, fill
from competency.roster.duties.wanted import Assignment, Result, Wanted
from competency.roster.models import Route
from competency.roster.posts.stays import moves_after, place_and_post
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Actor, Move
from core.staff.orders.queries import by_person
from core.staff.posts import CADRE_OF


def fill_as_ordered(
    *, actor: Actor, wanted: Sequence[Wanted], since: date, dry_run: bool, route: Route
) -> Filled:
    """`since` is the day whose staffing is being repeated. An order that took effect by then is no news."""
    with nullcontext() if dry_run else ledger.writing():
        moves = by_person(moves_after(since, Q(person__among={each.person.pk for each in wanted})))
        refusals = [why_not(each, moves[each.person.pk]) for each in wanted]
        asked = [each for each, refusal in zip(wanted, refusals, strict=True) if not refusal]
        answers = iter(fill(actor=actor, wanted=asked, dry_run=dry_run, route=route).outcomes)
    return Filled(
        [
            Assignment(each, Result.LEFT_OUT, refusal=refusal) if refusal else next(answers)
            for each, refusal in zip(wanted, refusals, strict=True)
        ]
    )


def why_not(wanted: Wanted, moves: Sequence[Move]) -> Refusal | None:
    """The moves are the person's own. The end of service is the gate's to refuse."""
    past = [move for move in moves if move.day <= wanted.day and not move.retires]
    if not past:
        return None
    place, post = place_and_post(wanted.day, wanted.person, moves)
    if place not in (None, wanted.station.pk) and any(
        move.from_place_id == wanted.station.pk for move in past
    ):
        return Refusal("transferred", _("Is transferred to another station by then."))
    cadre = CADRE_OF.get(wanted.post or wanted.person.post)
    if place and cadre != CADRE_OF.get(post) and any(move.cadre_left == cadre for move in past if cadre):
        return Refusal("promoted", _("Is in another cadre by then."))
    return None
