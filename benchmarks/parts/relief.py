"""Proposing relievers for 30 days in a unit of 500, timed on the clock."""

import time
from collections.abc import Iterator
from statistics import median

from benchmarks import railway
from benchmarks.building import officer
from benchmarks.figures import Figure, expect
from benchmarks.stage import Stage
from competency.roster import gate
from competency.roster.models import Duty
from competency.roster.relief.openings import Opening, of_duty
from competency.roster.relief.proposal import propose
from competency.roster.rules import Kind, State
from core.staff.models import Person
from core.staff.roles import Role


def measure(stage: Stage) -> Iterator[Figure]:
    with stage.copy_of(stage.railway(railway.USUAL)):
        ti = officer(Role.TI)
        theirs = Duty.objects.not_ended().filter(
            person__employee_id=railway.employee_id(0), day__gt=railway.TODAY
        )
        openings = [of_duty(duty) for duty in theirs.filter(kind=Kind.OPERATING).select_related("station")]
        yield _figure("everyone rostered", ti, openings)
        # The other extreme: all are free, so nobody is ruled out early. This copy is thrown away.
        Duty.objects.exclude(pk__in=theirs).update(state=State.CANCELLED)
        yield _figure("everyone free", ti, openings)


def _figure(case: str, ti: Person, openings: list[Opening]) -> Figure:
    seconds = []
    for _round in range(3):
        began = time.perf_counter()
        proposal = propose(ti, openings)
        seconds.append(time.perf_counter() - began)
    duties = [each.opening.as_duty_of(each.person) for each in proposal.choices if each.person]
    expect(len(duties) == len(openings) > 20, "The proposal left a shift unmanned.")
    expect(all(verdict.allowed for verdict in gate.check_duties(duties)), "A reliever is not cleared.")
    note = f"{len(openings)} shifts, {len(proposal.shares)} relieving, slowest {max(seconds):.2f} s"
    return Figure(f"Relievers for 30 days in a unit of 500, {case}", median(seconds), "s", 2, note)
