"""The best plan for a problem, and why the rest are left over."""

import time
from dataclasses import dataclass, field, replace

from competency.refreshers.planning.program import Program
from competency.refreshers.planning.rules import Problem, Seat, Team, Trainee, by_team
from competency.refreshers.planning.seating import Chosen, Seating, Why

__all__ = ["SECONDS", "Plan", "Why", "solve"]

SECONDS = 8.0


@dataclass(frozen=True)
class Plan:
    seats: list[Seat]
    left_over: dict[Trainee, Why]
    proved_best: bool
    reasons: dict[Trainee, Chosen] = field(default_factory=dict)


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
    seating = Seating(problem, seats)
    left_over = seating.complete()
    reasons = {trainee: seating.reason_for(seat) for trainee, seat in seating.seats.items()}
    return Plan(list(seating.seats.values()), left_over, proved, reasons)


def _solve_cadre(problem: Problem, deadline: float) -> tuple[list[Seat], bool]:
    possible = [seat for each in problem.trainees for seat in problem.seats_for(each) if seat.offer.seats > 0]
    strict: set[Team] = set()
    tried = []
    while possible:
        seats, proved = Program(problem, possible, strict).solve(deadline)
        short = {team for team, its_seats in by_team(seats).items() if problem.culprits(team, its_seats)}
        if proved and not short:
            return seats, True
        seating = Seating(problem, problem.within_strength(seats))
        seating.complete()
        tried.append(list(seating.seats.values()))
        if not proved or time.monotonic() >= deadline:
            return min(tried, key=problem.score), False
        strict |= short
    return [], True
