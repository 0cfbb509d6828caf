"""The plan as an integer program for HiGHS: one yes-or-no column for each person and course."""

from collections.abc import Collection, Sequence
from datetime import date
from typing import Any

from competency.refreshers.planning.rules import Problem, Seat, Staffing, Team, by_team
from core.solver import Row, Solver


class Program:
    """Each team's strength is first held loosely, as if all who could be renewed will be.

    That is quick to solve and nearly always enough. The teams in `strict` get the exact rule.
    """

    def __init__(self, problem: Problem, seats: Sequence[Seat], strict: Collection[Team]) -> None:
        self.seats, self.costs, self.width = seats, problem.costs(seats), len(seats)
        self.rows: list[Row] = []
        for columns in self._columns_by([seat.trainee for seat in seats]).values():
            self.rows.append((dict.fromkeys(columns, 1), 1))
        for offer, columns in self._columns_by([seat.offer for seat in seats]).items():
            self.rows.append((dict.fromkeys(columns, 1), offer.seats))
        column_of = {seat: column for column, seat in enumerate(seats)}
        for team, its_seats in by_team(seats).items():
            if staffing := problem.staffing.get(team):
                columns = [column_of[seat] for seat in its_seats]
                people = self._people(columns)
                for day in staffing.days_to_check(its_seats):
                    # A day that can spare everyone who is due needs no row.
                    if staffing.on(day) - staffing.minimum < people:
                        self._hold_strength(team, staffing, columns, day, strict=team in strict)
        self.solver = Solver(self.width, self.rows)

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

    def solve(self, deadline: float) -> tuple[list[Seat], bool]:
        """The seats chosen, and whether every aim was proved to be met as well as it can be."""
        chosen: list[int] = []
        for aim in zip(*self.costs, strict=True):
            if not any(aim):
                continue
            found, proved = self.solver.minimise(aim, deadline)
            if not proved:
                better = found and sum(aim[each] for each in found) <= sum(aim[each] for each in chosen)
                return [self.seats[column] for column in (found if better else chosen)], False
            chosen = found
        return [self.seats[column] for column in chosen], True
