"""Giving a post to a relief. A rest day is taken only when asked, and only if the post is really given."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from competency.roster import gate
from competency.roster.duties import services as duties
from competency.roster.duties.wanted import Assignment
from competency.roster.models import Duty, Route
from competency.roster.relief import openings
from competency.roster.relief.giving import Giving, refused
from competency.roster.relief.openings import Choice, Opening
from competency.roster.relief.rules import takes_rest
from competency.roster.rules import Kind, State
from competency.roster.stations import permissions
from competency.roster.stops.services import recheck
from core.audit import ledger
from core.dates import clock_of
from core.errors import Forbidden, Refusal
from core.staff.authority import refusal_of
from core.staff.models import Actor, Person, Place
from core.staff.posts import post_as


def relieve(
    *, actor: Actor, duty: Duty, person: Person, take_rest_day: bool = False, route: Route = Route.SERVER
) -> Duty:
    def opening() -> Opening:
        return openings.check_give(actor, Duty.objects.get(pk=duty.pk))

    def assign(left: Opening) -> Duty:
        if duty.has_ended:
            return _assign(actor, person, left, route, post=duty.post, relieves=duty)
        return duties.relieve(actor=actor, duty=duty, person=person, route=route)

    return _give(actor, person, opening, assign, take_rest_day=take_rest_day)


def fill_post(
    *,
    actor: Actor,
    station: Place,
    day: date,
    code: str,
    cadre: str,
    person: Person,
    take_rest_day: bool = False,
    route: Route = Route.SERVER,
) -> Duty:
    """Refused once the post is filled, so that two keepers at once do not both fill it."""

    def opening() -> Opening:
        permissions.check_keeper(actor, station)
        return openings.of_empty_post(station, day, code, cadre)

    def assign(left: Opening) -> Duty:
        return _assign(
            actor, person, left, route, code=code, post=post_as(cadre, person.post), as_relief=True
        )

    return _give(actor, person, opening, assign, take_rest_day=take_rest_day)


class _NotCleared(Refusal):
    def __init__(self, refusal: Refusal, outcomes: list[Assignment]) -> None:
        super().__init__(refusal.code, refusal.message)
        self.outcomes = outcomes


@contextmanager
def writing_with_relief(actor: Actor, route: Route) -> Iterator[None]:
    """For a write that ends in `give_all`. If the gate refuses a reliever, only that goes on record."""
    try:
        with ledger.writing():
            yield
    except _NotCleared as refusal:
        with ledger.writing():
            duties.keep_refusals(actor, refusal.outcomes, route)
        raise


def give_all(*, actor: Actor, choices: Sequence[Choice], route: Route = Route.SERVER) -> list[Duty]:
    """Gives every shift or none, and returns their duties. One that is already so given stays as it is.

    Leave that empties the shifts must be saved first, in the same transaction.
    """
    openings.check_count(len(choices))
    with ledger.writing():
        giving = Giving(actor, choices)
        # With the jobs stopped, a duty can be uncovered and not yet marked.
        recheck(giving.holders, actor)
        wanted, rests = giving.check()
        outcomes = duties.exchange(actor, rests, wanted, route) if wanted else []
    # Raised only after the transaction, which holds the record of the gate's refusal.
    for choice, outcome in zip(giving.new, outcomes, strict=True):
        if outcome.refusal:
            refusal = refused(choice, outcome.refusal.code, str(outcome.refusal))
            raise _NotCleared(refusal, outcomes) if any(each.verdict for each in outcomes) else refusal
    return sorted([*giving.already, *duties.duties_of(outcomes)], key=lambda duty: duty.starts_at)


def _assign(actor: Actor, person: Person, left: Opening, route: Route, **terms: Any) -> Duty:
    if person.duties.filter(state=State.ACTIVE, starts_at=left.starts_at, ends_at=left.ends_at).exists():
        message = _("%(person)s already works this shift. Choose someone else.") % {"person": person}
        raise Refusal("clash", message, field="person")
    if person.pk == left.holder_id:
        raise Refusal("same_person", _("The reliever must be someone else."), field="person")
    terms |= {"day": left.day, "starts": clock_of(left.starts_at), "ends": clock_of(left.ends_at)}
    return duties.assign(actor=actor, route=route, person=person, station=left.station, **terms)


def _give(
    actor: Actor,
    person: Person,
    find_opening: Callable[[], Opening],
    assign: Callable[[Opening], Duty],
    *,
    take_rest_day: bool,
) -> Duty:
    with ledger.writing():
        opening = find_opening()
        if gate.check_duties([opening.as_duty_of(person)])[0].allowed:
            _clear_rest(actor, person, opening, agreed=take_rest_day)
            return assign(opening)
        # Raised only after the transaction, which holds the record of the gate's refusal.
        try:
            return assign(opening)
        except Refusal as refusal:
            kept = refusal
    raise kept


def _clear_rest(actor: Actor, person: Person, opening: Opening, *, agreed: bool) -> None:
    rests = person.duties.filter(kind=Kind.REST, state=State.ACTIVE, ends_at__gt=opening.starts_at)
    for rest in rests.filter(starts_at__lt=opening.ends_at).select_related("station"):
        if not takes_rest(opening, rest):
            continue
        if refusal_of(permissions.check_keeper, actor, rest.station):
            message = _(
                "This is the rest day of %(person)s at %(place)s. Ask its station in-charge to free it."
            )
            raise Forbidden(
                "no_authority", message % {"person": person, "place": rest.station}, field="person"
            )
        if not agreed:
            message = _("This is the rest day of %(person)s. Agree to take it, or choose someone else.")
            raise Refusal("rest_day", message % {"person": person}, field="take_rest_day")
        duties.cancel(actor=actor, duty=rest)
