"""The refresher planner's solver alone."""

import random
import time
from collections import Counter
from collections.abc import Iterator
from datetime import date, timedelta

from benchmarks.figures import Figure, expect
from benchmarks.railway import USUAL
from benchmarks.stage import Stage
from competency.refreshers.planning.rules import Offer, Problem, Staffing, Team, Trainee
from competency.refreshers.planning.solver import solve

TODAY = date(2027, 1, 4)


def day(number: int) -> date:
    return TODAY + timedelta(days=number)


def railway(staff: int, days: int, seats_for_each: float) -> Problem:
    """Teams of eight that need six, last days spread over three years, and a course every three weeks."""
    chance = random.Random(1)
    trainees, staffing = [], {}
    for number in range(staff // 8):
        team: Team = (number // 2, ("sm", "mts")[number % 2])
        changes = Counter({date.min: 8})
        for member in range(8):
            last = chance.randrange(-10, 1095)
            changes[day(last + 1)] -= 1
            if last <= days:
                trainees.append(Trainee(number * 8 + member, team, day(last), chance.random() < 0.05))
        staffing[team] = Staffing(6, changes)
    dates = [(cadre, first) for cadre in ("sm", "mts") for first in range(7, days, 21)]
    seats = round(len(trainees) * seats_for_each / len(dates))
    offers = [Offer(n, cadre, day(first), day(first + 11), seats) for n, (cadre, first) in enumerate(dates)]
    return Problem(TODAY, trainees, offers, staffing)


def measure(stage: Stage) -> Iterator[Figure]:
    for months, seats_for_each in [(6, 1.3), (6, 0.8), (18, 1.3)]:
        problem = railway(USUAL, months * 30, seats_for_each)
        began = time.process_time()
        plan = solve(problem)
        seconds, proof = time.process_time() - began, "proved" if plan.proved_best else "not proved"
        expect(len(plan.seats) + len(plan.left_over) == len(problem.trainees), "The plan lost someone.")
        late = sum(seat.days_spare < 0 for seat in plan.seats)
        note = f"{len(plan.seats)} placed, {late} late, {len(plan.left_over)} left over, {proof} best"
        yield Figure(f"Plan {months} months, {seats_for_each} seats for each", seconds, "s", note=note)
