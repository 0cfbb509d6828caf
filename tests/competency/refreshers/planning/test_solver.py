import random
from collections import Counter
from datetime import date, timedelta
from itertools import product

import pytest

from competency.refreshers.planning.rules import Offer, Problem, Staffing, Trainee
from competency.refreshers.planning.solver import Why, solve

TEAM = (1, "sm")


def day(number):
    return date(2027, 1, 1) + timedelta(days=number)


def course(pk, first, seats=1, days=10):
    return Offer(pk, "sm", day(first), day(first + days), seats)


def problem_of(trainees, offers, minimum=0, others=0):
    staffing = {}
    for team in {each.team for each in trainees}:
        changes = Counter({date.min: others})
        for each in trainees:
            if each.team == team:
                changes.update({date.min: 1, each.last_day + timedelta(days=1): -1})
        staffing[team] = Staffing(minimum, changes)
    return Problem(day(0), trainees, offers, staffing)


def chosen(plan):
    return {seat.trainee.id: seat.offer.id for seat in plan.seats}


def merit(trainees, picks, offers, minimum, others):
    """The manual's objective, day by day. None for a plan that breaks a rule."""
    going = [(who, where) for who, where in zip(trainees, picks, strict=True) if where]
    covered = [(who, (who.last_day - where.last_day).days) for who, where in going if who.last_day >= day(0)]
    if any(picks.count(offer) > offer.seats for offer in offers) or any(gap < 0 for _, gap in covered):
        return None
    if any(where.last_day >= who.leaves_on for who, where in going):
        return None
    for who, where in going:
        for on in map(date.fromordinal, range(where.first_day.toordinal(), where.last_day.toordinal() + 1)):
            present = others + sum(
                on <= (mate.leaves_on if pick and on > pick.last_day else mate.last_day)
                for mate, pick in zip(trainees, picks, strict=True)
                if mate.team == who.team and not (pick and pick.first_day <= on <= pick.last_day)
            )
            if on <= who.last_day and present < minimum:
                return None
    end = max(offer.last_day for offer in offers)
    return (
        -len(covered),
        -sum(who.extended for who, _ in covered),
        -sum((end - where.last_day).days + 1 for who, where in going if who.last_day < day(0)),
        sum(gap < 60 for _, gap in covered),
        sum(abs(gap - 60) for _, gap in covered),
    )


@pytest.mark.parametrize("seed", range(120))
def test_it_matches_brute_force(seed):
    chance = random.Random(seed)
    trainees = []
    for pk in range(5):
        last = chance.randrange(-20, 130)
        leaves = day(max(last, 0) + chance.randrange(1, 50)) if chance.random() < 0.2 else date.max
        trainees.append(
            Trainee(pk, (chance.choice([1, 1, 1, 2]), "sm"), day(last), chance.random() < 0.3, leaves)
        )
    offers = [
        course(pk, chance.randrange(1, 70), chance.randrange(4), chance.randrange(20)) for pk in range(3)
    ]
    strength = chance.randrange(5), chance.randrange(2)
    every = (merit(trainees, picks, offers, *strength) for picks in product([None, *offers], repeat=5))

    plan = solve(problem_of(trainees, offers, *strength), seconds=600)

    picks = [dict(plan.seats).get(each) for each in trainees]
    assert merit(trainees, picks, offers, *strength) == min(filter(None, every))
    assert plan.proved_best
    assert set(plan.left_over) == set(trainees) - set(dict(plan.seats))


def test_the_last_seat_goes_to_someone_on_extension():
    trainees = [Trainee(1, TEAM, day(30)), Trainee(2, TEAM, day(40), extended=True), Trainee(3, TEAM, day(5))]
    plan = solve(problem_of(trainees, [course(1, 10)]))
    assert chosen(plan) == {2: 1}
    assert plan.left_over == {trainees[0]: Why.NO_SEAT, trainees[2]: Why.NO_COURSE}


def test_it_takes_the_latest_course_that_leaves_time_for_a_resit():
    offers = [course(1, 10), course(2, 100), course(3, 135)]
    assert chosen(solve(problem_of([Trainee(1, TEAM, day(200))], offers))) == {1: 2}


def test_a_station_at_its_minimum_spares_only_someone_who_has_lapsed():
    trainees = [Trainee(1, TEAM, day(-3)), Trainee(2, TEAM, day(90))]
    plan = solve(problem_of(trainees, [course(1, 10, 5), course(2, 15, 5)], minimum=1))
    assert chosen(plan) == {1: 1}
    assert plan.left_over == {trainees[1]: Why.STRENGTH}


def test_with_no_time_the_plan_is_still_safe_and_says_it_is_not_proved():
    trainees = [Trainee(pk, TEAM, day(100 + pk)) for pk in range(30)]
    plan = solve(problem_of(trainees, [course(pk, 12 * pk + 1, 9) for pk in range(4)], minimum=27), seconds=0)
    assert not plan.proved_best
    assert Counter(chosen(plan).values()) == dict.fromkeys(range(4), 3)
