import random
from collections import Counter
from datetime import date, timedelta
from itertools import product

import pytest

from competency.refreshers.planning.rules import Offer, Problem, Seat, Staffing, Trainee
from competency.refreshers.planning.seating import Chosen
from competency.refreshers.planning.solver import Why, solve
from core.dates import DAY

TEAM = (1, "sm")


def day(number):
    return date(2027, 1, 1) + timedelta(days=number)


def course(pk, first, seats=1, days=10):
    return Offer(pk, "sm", day(first), day(first + days), seats)


def station_of(who, on):
    return [who.team, *(team for since, team in who.transfers if since <= on)][-1]


def problem_of(trainees, offers, minimum=0, others=0):
    changes = {team: Counter({date.min: others}) for each in trainees for team in each.teams}
    for each in trainees:
        changes[each.team][date.min] += 1
        for since, team in each.transfers:
            if since <= each.last_day:
                changes[each.team][since] -= 1
                changes[team][since] += 1
        changes[station_of(each, each.last_day)][each.last_day + DAY] -= 1
    return Problem(day(0), trainees, offers, {team: Staffing(minimum, its) for team, its in changes.items()})


def chosen(plan):
    return {seat.trainee.id: seat.offer.id for seat in plan.seats}


def days_of(offer):
    return map(date.fromordinal, range(offer.first_day.toordinal(), offer.last_day.toordinal() + 1))


def has_seats(picks):
    return all(
        where.last_day < who.leaves_on and list(picks.values()).count(where) <= where.seats
        for who, where in picks.items()
        if where
    )


def has_strength(picks, minimum, others):
    """The manual's limit, day by day."""
    return all(
        minimum - others
        <= sum(
            on <= (mate.leaves_on if pick and on > pick.last_day else mate.last_day)
            for mate, pick in picks.items()
            if station_of(mate, on) == station_of(who, on)
            and not (pick and pick.first_day <= on <= pick.last_day)
        )
        for who, where in picks.items()
        if where
        for on in days_of(where)
        if on <= who.last_day
    )


def days_without_validity(picks):
    """Someone left over goes without for longer than any course could cost."""
    return sum(
        max(0, ((where.last_day if where else day(10_000)) - max(who.last_day, day(-1))).days)
        for who, where in picks.items()
    )


def small_case(seed):
    chance = random.Random(seed)
    trainees = []
    for pk in range(5):
        last, station = chance.randrange(-20, 110), chance.choice([1, 1, 1, 2])
        leaves = day(max(last, 0) + chance.randrange(1, 50)) if chance.random() < 0.2 else date.max
        transfers = ((day(chance.randrange(1, 80)), (3 - station, "sm")),) if chance.random() < 0.25 else ()
        leave = frozenset({day(chance.randrange(80))})
        trainees.append(
            Trainee(pk, (station, "sm"), day(last), chance.random() < 0.3, leaves, transfers, leave)
        )
    offers = [
        course(pk, chance.randrange(1, 70), chance.randrange(3), chance.randrange(20)) for pk in range(3)
    ]
    return trainees, offers, (chance.randrange(4), chance.randrange(2))


@pytest.mark.parametrize("seed", range(150))
def test_no_plan_has_fewer_days_without_validity(seed):
    trainees, offers, strength = small_case(seed)
    problem = problem_of(trainees, offers, *strength)
    every = (dict(zip(trainees, picks, strict=True)) for picks in product([None, *offers], repeat=5))
    allowed = [picks for picks in every if has_seats(picks) and has_strength(picks, *strength)]

    plan = solve(problem, seconds=600)

    picks = dict.fromkeys(trainees) | dict(plan.seats)
    assert plan.proved_best
    assert picks in allowed
    assert days_without_validity(picks) == min(map(days_without_validity, allowed))
    assert problem.score(plan.seats) == min(
        problem.score(Seat(who, where) for who, where in each.items() if where) for each in allowed
    )


@pytest.mark.parametrize("seconds", [600, 0])
@pytest.mark.parametrize("seed", range(150))
def test_only_strength_leaves_someone_over_for_one_who_lapses_later(seed, seconds):
    trainees, offers, strength = small_case(seed)

    plan = solve(problem_of(trainees, offers, *strength), seconds=seconds)

    picks = dict.fromkeys(trainees) | dict(plan.seats)
    assert has_seats(picks)
    assert has_strength(picks, *strength)
    assert set(plan.left_over) == {who for who, where in picks.items() if not where}
    for who, why in plan.left_over.items():
        ways = [picks | {who: where} for where in offers]
        ways += [
            picks | {who: where, mate: None} for mate, where in plan.seats if mate.last_day > who.last_day
        ]
        ways = list(filter(has_seats, ways))
        assert not any(has_strength(way, *strength) for way in ways)
        assert (why == Why.STRENGTH) == bool(ways)
    for who, where in plan.seats:
        sooner = [picks | {who: each} for each in offers if max(each.last_day, who.last_day) < where.last_day]
        sooner = list(filter(has_seats, sooner))
        assert not any(has_strength(way, *strength) for way in sooner)
        assert (plan.reasons[who] == Chosen.STRENGTH) == bool(sooner)


def test_the_last_seat_goes_to_whoever_lapses_first_even_too_late():
    trainees = [Trainee(1, TEAM, day(30)), Trainee(2, TEAM, day(40), extended=True), Trainee(3, TEAM, day(5))]
    plan = solve(problem_of(trainees, [course(1, 10)]))
    assert chosen(plan) == {3: 1}
    assert plan.reasons == {trainees[2]: Chosen.FIRST_COURSE}
    assert plan.left_over == dict.fromkeys(trainees[:2], Why.NO_SEAT)


def test_of_two_who_lapse_together_the_one_on_extension_goes():
    trainees = [Trainee(1, TEAM, day(40)), Trainee(2, TEAM, day(40), extended=True)]
    assert chosen(solve(problem_of(trainees, [course(1, 10)]))) == {2: 1}


def test_whoever_lapsed_first_gets_the_earlier_seat():
    trainees = [Trainee(1, TEAM, day(-2)), Trainee(2, TEAM, day(-9))]
    plan = solve(problem_of(trainees, [course(1, 10), course(2, 30)]))
    assert chosen(plan) == {2: 1, 1: 2}
    assert plan.reasons[trainees[0]] == Chosen.EARLIER_FULL


def test_leave_is_spared_unless_that_would_cost_validity():
    offers, leave = [course(1, 10), course(2, 100)], frozenset({day(15), day(101)})
    assert chosen(solve(problem_of([Trainee(1, TEAM, day(200), leave=leave - {day(15)})], offers))) == {1: 1}
    assert chosen(solve(problem_of([Trainee(1, TEAM, day(50), leave=leave - {day(101)})], offers))) == {1: 1}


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
