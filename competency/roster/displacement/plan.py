"""What bringing back would do. Nothing is written, so a review page and the service share it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext as _

from competency.roster.displacement.queries import displaced_by, has_begun
from competency.roster.displacement.stand_ins import StandIns
from competency.roster.duties.checks import check_wanted
from competency.roster.duties.orders import GOES_ALONG
from competency.roster.duties.wanted import Assignment, Result, Wanted, passed_to
from competency.roster.models import Duty
from competency.roster.relief_orders.queries import is_relief
from competency.roster.rules import State, is_day_off
from competency.roster.stations.queries import code_for
from core.dates import this_minute
from core.errors import Refusal
from core.staff.models import Actor, Person
from core.staff.roles import PlaceKind


class LeftOff(NamedTuple):
    duty: Duty
    refusal: Refusal


@dataclass
class BroughtBack:
    """`back` and `rests` are the cancelled duties, which new ones repeat."""

    back: list[Duty] = field(default_factory=list)
    # The relievers' duties that are no longer needed, and the rest days that those had cost.
    released: list[Duty] = field(default_factory=list)
    rests: list[Duty] = field(default_factory=list)
    left_off: list[LeftOff] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.back or self.left_off)

    @property
    def relievers(self) -> list[tuple[Person, list[Duty], list[Duty]]]:
        """Each, with their released duties and their rest days."""
        return [
            (
                person,
                [duty for duty in self.released if duty.person == person],
                [rest for rest in self.rests if rest.person == person],
            )
            for person in dict.fromkeys(duty.person for duty in self.released)
        ]


def again(duty: Duty) -> Wanted:
    wanted, place = replace(passed_to(duty.person, duty), as_relief=is_relief(duty)), duty.person.place
    if duty.kind in GOES_ALONG and place and place != duty.station and place.kind == PlaceKind.STATION:
        return replace(wanted, station=place, code=code_for(duty.kind, place))
    return wanted


def plan_return(
    actor: Actor, cause: str, days: Collection[date] | None = None, *, ignoring: Collection[int] = ()
) -> BroughtBack:
    """`ignoring` names duties that are about to be cancelled, such as the days of leave themselves."""
    plan = BroughtBack()
    if not (displaced := displaced_by(cause, days)):
        return plan
    stand_ins = StandIns(displaced)
    outcomes = check_wanted(actor, [again(duty) for duty in displaced], ignoring=ignoring)
    for duty, outcome in zip(displaced, outcomes, strict=True):
        if outcome.result == Result.ALREADY_THERE:
            continue
        if refusal := _why_not(duty, outcome) or _make_room(duty, stand_ins, plan):
            plan.left_off.append(LeftOff(duty, refusal))
        else:
            plan.back.append(duty)
    plan.rests = _free_again(plan.rests, plan.released, actor)
    return plan


def _why_not(duty: Duty, outcome: Assignment) -> Refusal | None:
    person, then = duty.person, duty.displacement
    if duty.starts_at <= this_minute() and not is_day_off(duty):
        return Refusal("begun", _("This shift has already begun."))
    moved = then.place_id == duty.station_id != person.place_id and duty.kind not in GOES_ALONG
    if moved or (duty.cadre and then.cadre == duty.cadre != person.cadre):
        return Refusal(
            "posting_changed", _("The posting of %(person)s has changed since.") % {"person": person}
        )
    return outcome.refusal


def _make_room(duty: Duty, stand_ins: StandIns, plan: BroughtBack) -> Refusal | None:
    """Releases its relievers, unless the shift needs them as well. Anyone else who has it keeps it."""
    others = [each for each in stand_ins.of(duty, any_relief=True) if each not in plan.released]
    relievers = [each for each in others if each.as_relief and not each.relieves_id and not has_begun(each)]
    going = [each for each in relievers if each.state == State.BLOCKED]

    def held() -> bool:
        return stand_ins.hold(duty, without=[*plan.released, *going], adding=plan.back)

    if others and held():
        # Those who share the shift between them go together.
        for relief in relievers:
            if relief not in going and (held() or not _spans(relief, duty)):
                going.append(relief)
        if (staying := [each for each in others if each not in going]) and held():
            message = _("%(person)s now has this shift. Change that on the roster first.")
            return Refusal("post_taken", message % {"person": staying[0].person})
    # The person whom it relieved may have been restored meanwhile, and has no newer duty to show for it.
    if duty.cadre and is_relief(duty) and held():
        return Refusal("post_taken", _("This shift no longer needs a reliever."))
    plan.released += going
    plan.rests += [rest for relief in going for rest in stand_ins.rest_lost_to(relief, duty)]
    return None


def _spans(relief: Duty, duty: Duty) -> bool:
    return relief.starts_at <= duty.starts_at and duty.ends_at <= relief.ends_at


def _free_again(rests: Sequence[Duty], released: Sequence[Duty], actor: Actor) -> list[Duty]:
    if not rests:
        return []
    outcomes = check_wanted(actor, [again(rest) for rest in rests], ignoring=[duty.pk for duty in released])
    return [rest for rest, each in zip(rests, outcomes, strict=True) if each.result == Result.MADE]
