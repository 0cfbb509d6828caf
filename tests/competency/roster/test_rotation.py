from collections import Counter
from itertools import combinations_with_replacement

import pytest

from competency.roster.rotation.rules import read_pattern, stagger, step_reached
from core.errors import Refusal

CODES = list("MENRLT")
USUAL = list("MMEENNR")


@pytest.mark.parametrize("typed", ["M M E E N N R", " m,m, e-e/n n;r.", "mmeennr", "2M 2E २N R", "2m2e2nr"])
def test_a_pattern_is_read_however_it_is_typed(typed):
    assert read_pattern(typed, CODES) == USUAL


def test_a_stations_own_codes_are_read_whole():
    assert read_pattern("M1 M 2M1 MN", ["M", "M1", "N", "MN"]) == ["M1", "M", "M1", "M1", "MN"]


@pytest.mark.parametrize("typed", ["M X", "M 2", "0M", " , ", "36M"])
def test_a_pattern_that_cannot_be_read_is_refused(typed):
    with pytest.raises(Refusal) as refused:
        read_pattern(typed, CODES)
    assert refused.value.field == "pattern"


def holes(pattern, steps, need):
    size = len(pattern)
    on_duty = Counter((day, pattern[(day + step) % size]) for step in steps for day in range(size))
    return sum(max(0, need - on_duty[day, code]) for day in range(size) for code in set(pattern) - {"R"})


@pytest.mark.parametrize("pattern", ["MMEENNR", "MENR", "MMEENNRR", "MEN", "MMMEEENNR", "EEMMNRR"])
@pytest.mark.parametrize("people", range(1, 8))
def test_staggering_leaves_no_more_holes_than_brute_force(pattern, people):
    steps = stagger(pattern, people, "MEN", Counter())
    every = [(0, *rest) for rest in combinations_with_replacement(range(len(pattern)), people - 1)]
    need = 1 if people < 7 else 2
    assert holes(pattern, steps, need) == min(holes(pattern, each, need) for each in every)


def test_a_newcomer_takes_the_shifts_that_others_leave():
    others = Counter([(0, "M"), (1, "E"), (2, "N"), (0, "N"), (1, "M"), (2, "E")])
    assert stagger("MEN", 1, "MEN", others) == [1]


def test_a_place_in_the_pattern_survives_some_leave():
    assert step_reached(USUAL, list("ELLRMME")) == 3
    assert step_reached(USUAL, ["", "", "", "", "", "M", "M"]) is None
