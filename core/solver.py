"""Integer programs of yes-or-no columns, solved by HiGHS one aim after another."""

import time
from collections.abc import Mapping, Sequence
from typing import Any

# A weight for each column, and the most that those chosen may add up to.
Row = tuple[Mapping[int, int], int]

_TOLERANCE = 1e-6


class Solver:
    def __init__(self, width: int, rows: Sequence[Row]) -> None:
        # It is slow to load, and few pages need it.
        import highspy

        self.highspy: Any = highspy
        self.highs, self.width = self.highspy.Highs(), width
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("mip_rel_gap", 0.0)
        self.highs.addVars(width, [0] * width, [1] * width)
        starts: list[int] = []
        columns: list[int] = []
        values: list[int] = []
        for row, _ in rows:
            starts.append(len(columns))
            columns += row
            values += row.values()
        floors, limits = [-self.highspy.kHighsInf] * len(starts), [limit for _, limit in rows]
        self.highs.addRows(len(starts), floors, limits, len(columns), starts, columns, values)

    def hold(self, aim: Sequence[int], most: int) -> None:
        used = [column for column, cost in enumerate(aim) if cost]
        self.highs.addRow(-self.highspy.kHighsInf, most, len(used), used, [aim[column] for column in used])

    def minimise(self, aim: Sequence[int], deadline: float) -> tuple[list[int], bool]:
        """Meets one aim, and holds the later ones to it. Gives the columns, and whether they are proved best.

        The answer with fractions allowed is often whole.
        """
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
        self.hold(aim, best)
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
