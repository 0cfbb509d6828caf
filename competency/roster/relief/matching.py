"""Who takes which shift. Pure: a shift is known by its position, and a person by their id."""

import heapq
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from competency.roster.cautions.rules import Limits
from competency.roster.relief.rules import too_close
from competency.roster.relief.strain import Allowance
from competency.roster.rules import Spell

# Of more people than this, only a shortlist is weighed.
ALL_WEIGHED = 16

# The person for each shift that has one.
Plan = dict[int, int]


class Terms(NamedTuple):
    """What it costs to give a person a shift."""

    takes_rest_day: bool
    # Each figure is the lower the better, and outweighs all those after it.
    preference: tuple[int, ...]


class Matching:
    """`free` has the shifts that each person could take, each by itself. Of equals, the earlier is chosen."""

    def __init__(
        self,
        shifts: Sequence[Spell],
        free: Mapping[int, Mapping[int, Terms]],
        booked: Mapping[int, Sequence[Spell]],
        limits: Limits,
    ) -> None:
        self.shifts, self.limits = shifts, limits
        self.rivals = [
            {at for at, other in enumerate(shifts) if too_close(shift, other, limits.rest_between)}
            for shift in shifts
        ]
        self.free = self._shortlist({pk: terms for pk, terms in free.items() if terms})
        self.allowances = {
            pk: Allowance({at: shifts[at] for at in terms}, booked.get(pk, ()), limits)
            for pk, terms in self.free.items()
        }

    def _shortlist(self, free: dict[int, Mapping[int, Terms]]) -> dict[int, Mapping[int, Terms]]:
        """Those who are free the most, and for each shift more people than its rivals could use up."""
        reach = {pk: sum(not each.takes_rest_day for each in terms.values()) for pk, terms in free.items()}
        widest = sorted(free, key=lambda pk: (-reach[pk], min(free[pk].values())))
        kept = set(widest[:ALL_WEIGHED])
        for at, rivals in enumerate(self.rivals):
            able = [(free[pk][at], place, pk) for place, pk in enumerate(widest) if at in free[pk]]
            kept.update(pk for *_order, pk in heapq.nsmallest(len(rivals), able))
        return {pk: terms for pk, terms in free.items() if pk in kept}

    def score(self, plan: Plan) -> list[int]:
        """The aims in their order, each the lower the better."""
        taken = defaultdict(set)
        for at, pk in plan.items():
            taken[pk].add(at)
        terms = [self.free[pk][at] for at, pk in plan.items()]
        return [
            -len(plan),
            sum(each.takes_rest_day for each in terms),
            sum(len(self.allowances[pk].warned(theirs)) for pk, theirs in taken.items()),
            len(taken),
            *map(sum, zip(*(each.preference for each in terms), strict=True)),
        ]

    def first_plan(self) -> Plan:
        """A good plan at once: again and again, whoever can take the most of what is left takes it."""
        plan: Plan = {}
        for rest_days, warnings in ((False, False), (False, True), (True, False), (True, True)):
            waiting = [((-len(self.shifts) - 1, [0]), place, pk) for place, pk in enumerate(self.free)]
            while waiting and len(plan) < len(self.shifts):
                _was, place, pk = heapq.heappop(waiting)
                if more := self._more_for(pk, plan, rest_days=rest_days, warnings=warnings):
                    costs = zip(*(self.free[pk][at].preference for at in more), strict=True)
                    entry = ((-len(more), [sum(each) for each in costs]), place, pk)
                    if waiting and waiting[0] < entry:
                        heapq.heappush(waiting, entry)
                    else:
                        plan |= dict.fromkeys(more, pk)
        return plan

    def _more_for(self, pk: int, plan: Plan, *, rest_days: bool, warnings: bool) -> set[int]:
        had = {at for at, taker in plan.items() if taker == pk}
        taken, allowance = set(had), self.allowances[pk]
        for at, terms in self.free[pk].items():
            if at in plan or self.rivals[at] & taken or (terms.takes_rest_day and not rest_days):
                continue
            if warnings or not allowance.warned(taken | {at}):
                taken.add(at)
        return taken - had
