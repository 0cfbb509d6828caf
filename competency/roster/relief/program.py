"""The best plan of relief, as an integer program: a yes-or-no column for each person and shift."""

import time
from collections import defaultdict
from functools import cached_property
from itertools import count

from competency.roster.relief.matching import Matching, Plan
from core.solver import Row, Solver

SECONDS = 0.8


def best_plan(matching: Matching, seconds: float = SECONDS) -> Plan:
    """When time runs out, the best that was found. It is never worse than `first_plan`."""
    deadline = time.monotonic() + seconds
    plan = matching.first_plan()
    if not plan:
        return plan
    program, met = _Program(matching), 0
    for number, floor in enumerate(_floors(matching)):
        score = matching.score(plan)
        # Most often the first plan cannot be bettered, and the solver is not even loaded.
        if score[number] <= floor:
            continue
        for earlier in range(met, number + 1):
            program.solver.hold(program.aims[earlier], score[earlier])
        found, proved = program.solver.minimise(program.aims[number], deadline)
        plan, met = min(plan, program.plan_of(found), key=matching.score), number + 1
        if not proved:
            break
    return plan


def _floors(matching: Matching) -> list[int]:
    """For each aim, a figure that no plan with the most shifts manned can beat."""
    offers = defaultdict(list)
    for theirs in matching.free.values():
        for at, terms in theirs.items():
            offers[at].append((terms.takes_rest_day, *terms.preference))
    least = [[min(costs) for costs in zip(*each, strict=True)] for each in offers.values()]
    # A shift is sure to be manned only if its rivals cannot use up all who could take it.
    sure = [len(each) >= len(matching.rivals[at]) for at, each in offers.items()]
    rest_days, *preferences = (
        sum(cost for cost, counts in zip(costs, sure, strict=True) if counts)
        for costs in zip(*least, strict=True)
    )
    return [-len(offers), rest_days, 0, 1, *preferences]


class _Program:
    def __init__(self, matching: Matching) -> None:
        self._matching, self._next = matching, count()
        self._rows: list[Row] = []
        self._takes = {(pk, at): next(self._next) for pk, terms in matching.free.items() for at in terms}
        self._used = {pk: next(self._next) for pk in matching.free}
        self._warned: dict[tuple[int, int], int] = defaultdict(lambda: next(self._next))

    def plan_of(self, columns: list[int]) -> Plan:
        chosen = set(columns)
        return {at: pk for (pk, at), column in self._takes.items() if column in chosen}

    @cached_property
    def solver(self) -> Solver:
        takers: dict[int, dict[int, int]] = defaultdict(dict)
        for (_pk, at), column in self._takes.items():
            takers[at][column] = 1
        self._rows += [(row, 1) for row in takers.values()]
        shifts = self._matching.shifts
        # Rivals that are all under way, or resting, as one of them starts are all rivals of each other.
        crowds = {
            frozenset(other for other in rivals if shifts[other].starts_at <= shifts[at].starts_at)
            for at, rivals in enumerate(self._matching.rivals)
        }
        for pk, terms in self._matching.free.items():
            for crowd in {crowd.intersection(terms) for crowd in crowds} - {frozenset()}:
                self._rows.append(({self._takes[pk, at]: 1 for at in crowd} | {self._used[pk]: -1}, 0))
            self._count_warnings(pk)
        return Solver(next(self._next), self._rows)

    def _count_warnings(self, pk: int) -> None:
        allowance, takes = self._matching.allowances[pk], self._takes
        for members, room in allowance.fortnights.items():
            over = self._breach(pk, members)
            work = {takes[pk, at]: allowance.minutes[at] for at in members}
            self._rows.append((work | {over: room - sum(work.values()), self._used[pk]: -room}, 0))
        for members, rests in allowance.weeks.items():
            kept = {next(self._next): spoilers for spoilers in rests}
            self._rows.append((dict.fromkeys([*kept, self._breach(pk, members)], -1), -1))
            for rest, spoilers in kept.items():
                self._rows += [({rest: 1, takes[pk, at]: 1}, 1) for at in spoilers]

    def _breach(self, pk: int, members: frozenset[int]) -> int:
        """A column for a limit that is broken, which marks each of these shifts that the person takes."""
        column = next(self._next)
        self._rows += [({column: 1, self._takes[pk, at]: 1, self._warned[pk, at]: -1}, 1) for at in members]
        return column

    @cached_property
    def aims(self) -> list[list[int]]:
        """In the order of `Matching.score`."""
        terms = {column: self._matching.free[pk][at] for (pk, at), column in self._takes.items()}
        preferences = zip(*(each.preference for each in terms.values()), strict=True)
        width = self.solver.width
        costs = [
            dict.fromkeys(terms, -1),
            {column: int(each.takes_rest_day) for column, each in terms.items()},
            dict.fromkeys(self._warned.values(), 1),
            dict.fromkeys(self._used.values(), 1),
            *(dict(zip(terms, each, strict=True)) for each in preferences),
        ]
        return [[aim.get(column, 0) for column in range(width)] for aim in costs]
