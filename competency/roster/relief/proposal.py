"""Relievers for many shifts at once. Nothing is written, so it also serves leave that is not yet saved."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from django.utils.translation import gettext as _

from competency.roster.cautions.queries import Caution
from competency.roster.relief.matching import Matching, Plan, Terms
from competency.roster.relief.openings import Choice, Opening, check_count
from competency.roster.relief.pool import Candidate, Pool
from competency.roster.relief.program import best_plan
from competency.roster.relief.rules import Obstacle
from core.staff.models import Person

MOST_OTHERS = 6


@dataclass(frozen=True, slots=True)
class Proposed:
    opening: Opening
    chosen: Candidate | None
    # The best first. Each is free for this shift by itself. Only `chosen` has its cautions.
    others: list[Candidate]
    # How many of the unit's staff of this cadre each obstacle rules out.
    ruled_out: list[tuple[Obstacle, int]]

    @property
    def why_none(self) -> str:
        if self.chosen:
            return ""
        if not self.ruled_out:
            return _("The unit has no other staff of this cadre. Ask the TI for staff from another unit.")
        return " · ".join(f"{obstacle.label}: {count}" for obstacle, count in self.ruled_out)


@dataclass(slots=True)
class Share:
    """All that one reliever takes."""

    candidate: Candidate
    days: list[date] = field(default_factory=list)
    rest_days: list[date] = field(default_factory=list)
    # Each kind once.
    cautions: list[Caution] = field(default_factory=list)


@dataclass(frozen=True)
class Proposal:
    """`shifts` are in the order of the openings."""

    shifts: list[Proposed]
    pool: Pool | None = None

    @property
    def choices(self) -> list[Choice]:
        """For `services.give_all`, to accept it as it stands."""
        chosen = ((each.opening, each.chosen) for each in self.shifts)
        return [Choice(opening, who.person, who.takes_rest_day) for opening, who in chosen if who]

    @property
    def unmanned(self) -> list[Proposed]:
        return [each for each in self.shifts if not each.chosen]

    @property
    def shares(self) -> list[Share]:
        found: dict[int, Share] = {}
        for each in sorted(self.shifts, key=lambda each: each.opening.starts_at):
            if chosen := each.chosen:
                share = found.setdefault(chosen.person.pk, Share(chosen))
                share.days.append(each.opening.day)
                share.rest_days += [each.opening.day] if chosen.takes_rest_day else []
                said = {caution.code for caution in share.cautions}
                share.cautions += [caution for caution in chosen.cautions if caution.code not in said]
                if chosen.knows_station is False:
                    share.candidate = chosen
        return list(found.values())

    def with_plan(self, plan: Plan) -> "Proposal":
        """With other people chosen, by id for each shift's position. One who is not free is left out."""
        return _proposal(self.pool, plan) if self.pool else self


def propose(user: Person, openings: Sequence[Opening], *, without: Collection[int] = ()) -> Proposal:
    """An opening's holder is never proposed for it, and the people in `without` for none."""
    if not openings:
        return Proposal([])
    check_count(len(openings))
    pool = Pool(user, openings, without)
    free: dict[int, dict[int, Terms]] = {pk: {} for pk in pool.people}
    for at in sorted(range(len(openings)), key=lambda at: openings[at].starts_at):
        for each in pool.fit[at]:
            if each.may_give:
                free[each.person.pk][at] = Terms(each.takes_rest_day, each.preference)
    return _proposal(pool, best_plan(Matching(openings, free, pool.booked, pool.limits)))


def _proposal(pool: Pool, plan: Plan) -> Proposal:
    able = [{each.person.pk: each for each in fit if each.may_give} for fit in pool.fit]
    taken = defaultdict(list)
    for at, pk in plan.items():
        if pk in able[at]:
            taken[pk].append(at)
    chosen = {
        at: replace(able[at][pk], cautions=cautions)
        for pk, theirs in taken.items()
        for at, cautions in zip(
            theirs, pool.cautions_of(pk, [pool.openings[at] for at in theirs]), strict=True
        )
    }
    shifts = []
    for at, opening in enumerate(pool.openings):
        others = [each for pk, each in able[at].items() if pk != plan.get(at)]
        others.sort(key=lambda each: (each.takes_rest_day, each.person.pk not in taken, each.preference))
        counts = pool.ruled_out[at] + Counter({Obstacle.RESTS_ELSEWHERE: len(pool.fit[at]) - len(able[at])})
        counts[Obstacle.PROPOSED] = 0 if at in chosen else len(able[at].keys() & taken.keys())
        ruled_out = [(each, counts[each]) for each in Obstacle if counts[each]]
        shifts.append(Proposed(opening, chosen.get(at), others[:MOST_OTHERS], ruled_out))
    return Proposal(shifts, pool)
