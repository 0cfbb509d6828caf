from math import sqrt
from statistics import fmean, pstdev

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from quizzes.analysis import rules
from quizzes.analysis.rules import Figure, Score


def scores(*groups):
    return [Score(mark, rest) for count, mark, rest in groups for _ in range(count)]


def two_by_two(agree, differ):
    """Its correlation is the phi coefficient, (agree - differ) / (agree + differ)."""
    return scores((agree, 1, 1.0), (agree, 0, 0.0), (differ, 1, 0.0), (differ, 0, 1.0))


def test_facility_is_the_share_right_of_twenty_or_more():
    assert rules.facility(scores((13, 1, 0.5), (7, 0, None))) == 0.65
    assert rules.facility(scores((19, 1, 0.5))) is None


def test_discrimination_of_a_two_by_two_table_is_its_phi():
    assert rules.discrimination(two_by_two(8, 2)) == pytest.approx(0.6)


@given(
    st.lists(st.tuples(st.integers(0, 1), st.integers(0, 9), st.integers(9, 30)), min_size=20, max_size=40)
)
def test_discrimination_agrees_with_the_point_biserial_formula_on_papers_of_any_length(papers):
    right, wrong = ([got / of for mark, got, of in papers if mark == side] for side in (1, 0))
    assume(right and wrong and len(set(right + wrong)) > 1)
    p = len(right) / len(papers)
    expected = (fmean(right) - fmean(wrong)) / pstdev(right + wrong) * sqrt(p * (1 - p))
    found = rules.discrimination([Score(mark, got / of) for mark, got, of in papers])
    assert found == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    "groups",
    [
        [(10, 1, 0.2), (10, 1, 0.9)],
        [(10, 1, 0.1), (11, 0, 0.1)],
        [(10, 1, 0.9), (9, 0, 0.1), (5, 0, None)],
    ],
    ids=["all right", "all alike elsewhere", "too few with other questions"],
)
def test_there_is_no_discrimination_without_enough_variety(groups):
    assert rules.discrimination(scores(*groups)) is None


def test_a_question_runs_backwards_only_beyond_chance():
    # With 20 people, r = -0.4 gives t = -1.85 and r = -0.6 gives t = -3.18. With 40, -0.4 gives -2.69.
    assert not rules.runs_backwards(two_by_two(3, 7))
    assert rules.runs_backwards(two_by_two(2, 8))
    assert rules.runs_backwards(two_by_two(6, 14))
    assert rules.runs_backwards(two_by_two(0, 10))
    assert not rules.runs_backwards(two_by_two(10, 0))
    assert not rules.runs_backwards(scores((18, 1, 0.5), (2, 0, 1.0)))


@pytest.mark.parametrize(
    ("rival", "keyed", "expected"),
    [
        ((12, 0.8), (5, 0.4), True),
        ((20, 0.8), (0, 0), True),
        ((12, 0.4), (5, 0.8), False),
        ((8, 0.8), (8, 0.4), False),
        ((6, 0.8), (2, 0.4), False),
    ],
)
def test_a_rival_must_be_common_and_chosen_by_people_no_weaker(rival, keyed, expected):
    groups = scores((rival[0], 0, rival[1])), scores((keyed[0], 1, keyed[1]))
    assert rules.outvotes(*groups, candidates=20) is expected


@pytest.mark.parametrize(
    ("answers", "people", "practice", "expected"),
    [
        (10, 3, False, Figure(63, 10, 3)),
        (9, 9, False, Figure()),
        (99, 2, False, Figure()),
        (10, 5, True, Figure(65)),
        (99, 4, True, Figure()),
    ],
)
def test_a_figure_needs_enough_answers_and_people(answers, people, practice, expected):
    assert rules.figure(0.625, answers=answers, people=people, practice=practice) == expected


def test_bands_change_at_sixty_and_eighty():
    bands = [Figure(percent).band for percent in (None, 0, 59, 60, 79, 80)]
    assert bands == ["too_few", "weak", "weak", "fair", "fair", "sound"]
