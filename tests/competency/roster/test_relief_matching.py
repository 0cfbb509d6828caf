"""The solver's plan against every plan there is, each judged by the roster's own warnings."""

from collections import defaultdict
from datetime import date, time, timedelta
from functools import cache
from itertools import combinations, product
from random import Random

import pytest

from competency.roster.cautions.queries import Booked
from competency.roster.cautions.rules import Limits, Workload
from competency.roster.relief.matching import Matching, Terms
from competency.roster.relief.program import best_plan
from competency.roster.relief.rules import obstacle_to
from competency.roster.rules import period

HOUR, FIRST = timedelta(hours=1), date(2027, 3, 11)
LIMITS = Limits(10 * HOUR, 44 * HOUR, 30 * HOUR)


def shift(day, hour, hours=8):
    day = FIRST + timedelta(days=day)
    return Booked(1, "operating", day, *period(day, time(hour), time((hour + hours) % 24)))


def made_up(chance, shifts=6, people=3, days=5):
    wanted = [
        shift(chance.randrange(days), chance.choice([6, 14, 22]), chance.choice([8, 8, 12]))
        for _ in range(shifts)
    ]
    booked, free = {}, {}
    for pk in range(people):
        hour, busy = chance.choice([6, 14, 22]), chance.choice([0.2, 0.9, 1])
        booked[pk] = [
            shift(day, hour)
            for day in range(-12, days + 12)
            if chance.random() < (0.15 if 0 <= day < days else busy)
        ]
        preference = chance.randrange(2), chance.randrange(3), chance.randrange(2)
        free[pk] = {
            at: Terms(chance.random() < 0.15, preference)
            for at, each in enumerate(wanted)
            if chance.random() < 0.85 and not obstacle_to(each, booked[pk], LIMITS.rest_between)
        }
    return wanted, free, booked


def judge(wanted, free, booked):
    @cache
    def warnings(pk, theirs):
        taken = [wanted[at] for at in theirs]
        if any(obstacle_to(one, [other], LIMITS.rest_between) for one, other in combinations(taken, 2)):
            return None
        strains = map(Workload([*booked[pk], *taken], LIMITS).strain_of, taken)
        return sum(each.weekly_work is not None or each.weekly_rest is not None for each in strains)

    def score(plan):
        taken = defaultdict(list)
        for at, pk in plan.items():
            taken[pk].append(at)
        warned = [warnings(pk, tuple(theirs)) for pk, theirs in taken.items()]
        if None in warned:
            return None
        terms = [free[pk][at] for at, pk in plan.items()]
        preferences = [sum(each.preference[n] for each in terms) for n in range(3)]
        return [-len(plan), sum(each.takes_rest_day for each in terms), sum(warned), len(taken), *preferences]

    return score


def test_no_plan_is_better_than_the_one_proposed():
    bettered = warned = 0
    for seed in range(200):
        wanted, free, booked = made_up(Random(seed))
        score, matching = judge(wanted, free, booked), Matching(wanted, free, booked, LIMITS)
        takers = [[None, *(pk for pk in free if at in free[pk])] for at in range(len(wanted))]
        plans = ({at: pk for at, pk in enumerate(each) if pk is not None} for each in product(*takers))
        best = min(filter(None, map(score, plans)))
        assert score(best_plan(matching, seconds=60)) == best, seed
        bettered += score(matching.first_plan()) != best
        warned += best[2] > 0
    # The cases must be hard enough to try both the solver and the warnings.
    assert min(bettered, warned) > 20


@pytest.mark.parametrize("seconds", [0, 0.05])
def test_a_plan_cut_short_is_still_sound(seconds):
    wanted, free, booked = made_up(Random(1), shifts=60, people=80, days=30)
    score, matching = judge(wanted, free, booked), Matching(wanted, free, booked, LIMITS)
    found = score(best_plan(matching, seconds))
    assert found[0] == -60
    assert found <= score(matching.first_plan())
