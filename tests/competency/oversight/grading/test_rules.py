import pytest

from competency.oversight.grading.rules import Marks, category_of, is_held_at_c


@pytest.mark.parametrize(
    ("marks", "category", "held"),
    [
        ((15, 15, 15, 15, 10, 10), "A", False),
        ((15, 15, 15, 15, 10, 9), "B", False),
        ((15, 15, 10, 10, 0, 0), "B", False),
        ((15, 15, 10, 9, 0, 0), "C", False),
        ((14, 25, 15, 15, 10, 10), "C", True),
        ((25, 14, 11, 0, 0, 0), "C", True),
        ((13, 13, 0, 0, 0, 0), "C", False),
        ((25, 0, 0, 0, 0, 0), "D", False),
        ((0, 0, 0, 0, 0, 0), "D", False),
    ],
)
def test_the_grade_at_each_edge(marks, category, held):
    assert (category_of(Marks(*marks)), is_held_at_c(Marks(*marks))) == (category, held)
