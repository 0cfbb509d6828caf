"""The scenarios on train working. In each file the rule comes first, and its wording after."""

from quizzes.scenarios.situations import following, loop_board, material, no_brake_van, points, pushing, wind

__all__ = ["following", "loop_board", "material", "no_brake_van", "points", "pushing", "wind"]
