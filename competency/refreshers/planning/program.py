"""The plan as an integer program for HiGHS: one yes-or-no column for each person and course."""

import time
from collections.abc import Collection, Mapping, Sequence
from datetime import date
from typing import Any

from competency.refreshers.planning.rules import Problem, Seat, Staffing, Team, by_team

_TOLERANCE = 1e-6


class Program:
    """Each team's strength is first held loosely, as if all who could be renewed will be.

    That is quick to solve and nearly always enough. The teams in `strict` get the exact rule.
    """

    def __init__(self, problem: Problem, seats: Sequence[Seat], strict: Collection[Team]) -> None:
        # It is slow to load, and only this page needs it.
        import highspy

        self.highspy: Any = highspy
        self.highs = self.highspy.Highs()
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("mip_rel_gap", 0.0)
        self.seats, self.costs, self.width = seats, problem.costs(seats), len(seats)
        self.rows: list[tuple[Mapping[int, int], int]] = []
        for columns in self._columns_by([seat.trainee for seat in seats]).values():
            self.rows.append((dict.fromkeys(columns, 1), 1))
        for offer, columns in self._columns_by([seat.offer for seat in seats]).items():
            self.rows.append((dict.fromkeys(columns, 1), offer.seats))
        column_of = {seat: column for column, seat in enumerate(seats)}
        for team, its_seats in by_team(seats).items():
            if staffing := problem.staffing.get(team):
                columns = [column_of[seat] for seat in its_seats]
                for day in staffing.days_to_check(its_seats):
                    self._hold_strength(team, staffing, columns, day, strict=team in strict)
        self._load()

    @staticmethod
    def _columns_by(keys: Sequence[Any]) -> dict[Any, list[int]]:
        found: dict[Any, list[int]] = {}
        for column, key in enumerate(keys):
            found.setdefault(key, []).append(column)
        return found

    def _hold_strength(
        self, team: Team, staffing: Staffing, columns: list[int], day: date, *, strict: bool
    ) -> None:
        away = {column: 1 for column in columns if self.seats[column].takes_away(day, team)}
        spare = staffing.on(day) - staffing.minimum
        if not away or self._people(away) <= spare:
            return
        renewed = {column: -1 for column in columns if self.seats[column].renews(day, team)}
        most = max(0, spare + self._people(renewed))
        if most < self._people(away):
            self.rows.append((away, most))
        if strict and spare >= 0:
            self.rows.append((away | renewed, spare))
        elif strict and most:
            # Short as things stand, which is no fault of the plan's unless it sends someone that day.
            sends, self.width = self.width, self.width + 1
            self.rows.append((away | {sends: -min(most, self._people(away))}, 0))
            self.rows.append((away | renewed | {sends: -spare}, 0))

    def _people(self, columns: Collection[int]) -> int:
        return len({self.seats[column].trainee.id for column in columns})

    def _load(self) -> None:
        self.highs.addVars(self.width, [0] * self.width, [1] * self.width)
        starts: list[int] = []
        columns: list[int] = []
        values: list[int] = []
        for row, _ in self.rows:
            starts.append(len(columns))
            columns += row
            values += row.values()
        floors, limits = [-self.highspy.kHighsInf] * len(starts), [limit for _, limit in self.rows]
        self.highs.addRows(len(starts), floors, limits, len(columns), starts, columns, values)

    def solve(self, deadline: float) -> tuple[list[Seat], bool]:
        """The seats chosen, and whether every aim was proved to be met as well as it can be."""
        chosen: list[int] = []
        for aim in zip(*self.costs, strict=True):
            if not any(aim):
                continue
            found, proved = self._minimise(aim, deadline)
            if not proved:
                better = found and sum(aim[each] for each in found) <= sum(aim[each] for each in chosen)
                return [self.seats[column] for column in (found if better else chosen)], False
            chosen = found
        return [self.seats[column] for column in chosen], True

    def _minimise(self, aim: Sequence[int], deadline: float) -> tuple[list[int], bool]:
        """Meets one aim, and holds the later ones to it. The answer with fractions allowed is often whole."""
        self.highs.changeColsCost(len(aim), range(len(aim)), aim)
        if not self._run(deadline, whole=False):
            return [], False
        bound, relaxed = self.highs.getObjectiveValue(), self.highs.getSolution()
        values, proved = relaxed.col_value, True
        if any(_TOLERANCE < value < 1 - _TOLERANCE for value in values):
            proved = self._run(deadline, whole=True)
            solution = self.highs.getSolution()
            values = solution.col_value if solution.value_valid else []
        found = [column for column, value in enumerate(values[: len(aim)]) if value > 0.5]
        best = sum(aim[column] for column in found)
        used = [column for column, cost in enumerate(aim) if cost]
        self.highs.addRow(-self.highspy.kHighsInf, best, len(used), used, [aim[column] for column in used])
        # A column that would cost more than the room left can be in no best plan.
        barred = [column for column, dual in enumerate(relaxed.col_dual) if dual > best - bound + 1e-4]
        self.highs.changeColsBounds(len(barred), barred, [0] * len(barred), [0] * len(barred))
        return found, proved

    def _run(self, deadline: float, *, whole: bool) -> bool:
        left = max(0.0, deadline - time.monotonic())
        self.highs.changeColsIntegrality(self.width, range(self.width), [int(whole)] * self.width)
        # HiGHS counts a linear program's limit from its first run, and an integer one's from this run.
        self.highs.setOptionValue("time_limit", left if whole else left + self.highs.getRunTime())
        self.highs.run()
        return bool(self.highs.getModelStatus() == self.highspy.HighsModelStatus.kOptimal)
