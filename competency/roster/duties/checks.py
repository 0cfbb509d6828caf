"""Every check on wanted duties, in a fixed number of statements. Nothing is written."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from competency.certificates.rules.cover import Reason
from competency.roster import gate
from competency.roster.duties.orders import move_against
from competency.roster.duties.wanted import Assignment, Result, Wanted, drafted, terms_of
from competency.roster.models import Duty
from competency.roster.rules import Kind
from competency.roster.stations import permissions
from competency.roster.stations.queries import shifts_at
from competency.roster.stops.diary import Diary
from core.audit.ledger import System
from core.batches import batches
from core.dates import today
from core.errors import Forbidden, Refusal
from core.staff.models import Actor, Move, Person
from core.staff.orders.queries import by_person, coming_moves, posted_on


def check_wanted(
    actor: Actor, wanted: Sequence[Wanted], *, ignoring: Collection[int] = ()
) -> list[Assignment]:
    """`ignoring` names duties that are about to be cancelled."""
    outcomes = [Assignment(each) for each in wanted]
    moves = by_person(coming_moves(people={each.person.pk for each in wanted}))
    _draft(actor, outcomes, moves)
    _pass_the_gate(actor, outcomes)
    _fit_in(outcomes, ignoring)
    _keep_to_service(outcomes)
    _keep_to_orders(outcomes, moves)
    _refuse_own_past_learning(actor, outcomes)
    return outcomes


def still_wanted(outcomes: Sequence[Assignment]) -> list[tuple[Assignment, Duty]]:
    return [(each, each.duty) for each in outcomes if each.duty and each.result == Result.MADE]


def _draft(actor: Actor, outcomes: list[Assignment], moves: Mapping[int, list[Move]]) -> None:
    stations = permissions.stations_kept_by(actor)
    people = _findable(actor, {each.wanted.person.pk for each in outcomes})
    shifts = shifts_at(each.wanted.station.pk for each in outcomes)
    for outcome in outcomes:
        try:
            _check_reach(outcome.wanted, stations, people)
            outcome.duty = drafted(
                _in_post_of_the_day(outcome.wanted, moves), shifts[outcome.wanted.station.pk]
            )
        except Refusal as refusal:
            outcome.leave_out(refusal)


def _in_post_of_the_day(wanted: Wanted, moves: Mapping[int, list[Move]]) -> Wanted:
    if wanted.post or not (theirs := moves.get(wanted.person.pk)):
        return wanted
    return replace(wanted, post=posted_on(wanted.day, wanted.person, theirs)[1])


def _findable(actor: Actor, person_ids: set[int]) -> set[int]:
    if isinstance(actor, System):
        return person_ids
    people = Person.objects.findable_by(actor).order_by().values_list("pk", flat=True)
    return {pk for batch in batches(person_ids) for pk in people.filter(pk__in=batch)}


def _check_reach(wanted: Wanted, stations: set[int], people: set[int]) -> None:
    if wanted.station.pk not in stations:
        message = _("%(place)s is not a station whose roster you keep. Ask its station in-charge or its TI.")
        raise Forbidden("no_authority", message % {"place": wanted.station}, field="station")
    if wanted.person.pk not in people:
        message = _("You can roster only the operating staff of your own unit.")
        raise Forbidden("no_authority", message, field="person")


def _pass_the_gate(actor: Actor, outcomes: list[Assignment]) -> None:
    drafts = still_wanted(outcomes)
    verdicts = gate.check_duties([duty for _outcome, duty in drafts])
    verdicts = gate.as_told_to(actor, [duty.person.employee_id for _outcome, duty in drafts], verdicts)
    for (outcome, _duty), verdict in zip(drafts, verdicts, strict=True):
        if verdict.reason:
            outcome.verdict = verdict
            outcome.leave_out(Refusal(verdict.reason, verdict.message, field="person"))


def _fit_in(outcomes: list[Assignment], ignoring: Collection[int]) -> None:
    drafts = still_wanted(outcomes)
    diary = Diary([duty for _outcome, duty in drafts], ignoring)
    for outcome, duty in drafts:
        other = diary.in_the_way_of(duty)
        if other is None:
            diary.add(duty)
        elif terms_of(other) == terms_of(duty):
            outcome.result, outcome.duty = Result.ALREADY_THERE, other
        else:
            message = _(
                "%(person)s is already rostered for %(duty)s. Change that first, or choose someone else."
            )
            outcome.leave_out(
                Refusal("clash", message % {"person": duty.person, "duty": other}, field="person")
            )


def _keep_to_service(outcomes: list[Assignment]) -> None:
    """Rest, leave, training and office duty need no certificate, but they too end with service."""
    drafts = [(outcome, duty) for outcome, duty in still_wanted(outcomes) if not duty.cadre]
    leavers = Person.objects.exclude(left_on=None).order_by().values_list("pk", "left_on")
    people = {duty.person_id for _outcome, duty in drafts}
    last_days = {pk: day for batch in batches(people) for pk, day in leavers.filter(pk__in=batch)}
    for outcome, duty in drafts:
        if duty.day > (last_days.get(duty.person_id) or duty.day):
            message = _("Has left service by then, so nothing can be put on the roster.")
            outcome.leave_out(Refusal(Reason.LEFT_SERVICE.value, message, field="person"))


def _keep_to_orders(outcomes: list[Assignment], moves: Mapping[int, list[Move]]) -> None:
    for outcome, duty in still_wanted(outcomes):
        if move := move_against(duty, moves.get(duty.person_id, ()), spare_relief=True):
            message = _(
                "%(person)s has an order: %(move)s. Choose someone else, or find a reliever for the shift."
            )
            outcome.leave_out(
                Refusal("ordered_away", message % {"person": duty.person, "move": move}, field="person")
            )


def _refuse_own_past_learning(actor: Actor, outcomes: list[Assignment]) -> None:
    """It would let a keeper sign a first assurance at once, with no learning and no officer."""
    for outcome, duty in still_wanted(outcomes):
        if duty.kind == Kind.LEARNING and duty.person == actor and duty.day < today():
            message = _("Ask your Traffic Inspector to enter your own past learning duty.")
            outcome.leave_out(Refusal("own_learning", message, field="person"))
