"""The best plan for a problem, and why the rest are left over."""

import time
from dataclasses import dataclass, replace

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from competency.refreshers.planning.program import Program
from competency.refreshers.planning.rules import Problem, Seat, Team, Trainee, by_team, seats_taken, urgency

SECONDS = 8.0


class Why(TextChoices):
    NO_COURSE = "no_course", _("No course ends in time")
    NO_SEAT = "no_seat", _("No seat is free in time")
    STRENGTH = "below_minimum", _("The station would fall below its minimum strength")


@dataclass(frozen=True)
class Plan:
    seats: list[Seat]
    left_over: dict[Trainee, Why]
    proved_best: bool


def solve(problem: Problem, seconds: float = SECONDS) -> Plan:
    """Cadres share neither seats nor strength, so each is solved alone, the smallest first."""
    deadline = time.monotonic() + seconds
    cadres: dict[str, list[Trainee]] = {}
    for trainee in problem.trainees:
        cadres.setdefault(trainee.team[1], []).append(trainee)
    seats: list[Seat] = []
    proved, waiting = True, len(problem.trainees)
    for trainees in sorted(cadres.values(), key=len):
        now = time.monotonic()
        share = (deadline - now) * len(trainees) / waiting
        found, is_best = _solve_cadre(replace(problem, trainees=trainees), now + share)
        seats, proved, waiting = seats + found, proved and is_best, waiting - len(trainees)
    seats, left_over = _complete(problem, seats)
    return Plan(seats, left_over, proved)


def _solve_cadre(problem: Problem, deadline: float) -> tuple[list[Seat], bool]:
    possible = [seat for each in problem.trainees for seat in problem.seats_for(each) if seat.offer.seats > 0]
    strict: set[Team] = set()
    tried = []
    while possible:
        seats, proved = Program(problem, possible, strict).solve(deadline)
        short = {team for team, its_seats in by_team(seats).items() if problem.culprits(team, its_seats)}
        if proved and not short:
            return seats, True
        tried.append(_complete(problem, problem.within_strength(seats))[0])
        if not proved or time.monotonic() >= deadline:
            return min(tried, key=problem.score), False
        strict |= short
    return [], True


def _complete(problem: Problem, seats: list[Seat]) -> tuple[list[Seat], dict[Trainee, Why]]:
    """Gives each person left over a reason that is true. If time ran out, some may still fit a seat."""
    seats, teams, taken = list(seats), by_team(seats), seats_taken(seats)
    placed = {seat.trainee for seat in seats}
    left_over = {}
    for trainee in sorted(set(problem.trainees) - placed, key=urgency):
        in_time, team = problem.seats_for(trainee), teams.setdefault(trainee.team, [])
        free = [seat for seat in in_time if taken[seat.offer.id] < seat.offer.seats]
        best_first = [seat for _cost, seat in sorted(zip(problem.costs(free), free, strict=True))]
        if fit := next(
            (each for each in best_first if not problem.culprits(trainee.team, [*team, each])), None
        ):
            seats.append(fit)
            team.append(fit)
            taken[fit.offer.id] += 1
        else:
            left_over[trainee] = Why.STRENGTH if free else Why.NO_SEAT if in_time else Why.NO_COURSE
    return seats, left_over
