"""Proposing relievers for 30 days in a unit of 500, timed on the clock."""

import time
from collections.abc import Iterator
from itertools import cycle
from statistics import median

from benchmarks import railway
from benchmarks.building import officer
from benchmarks.figures import Figure, expect
from benchmarks.stage import Stage
from competency.roster import gate
from competency.roster.models import Duty
from competency.roster.relief.openings import Opening
from competency.roster.relief.proposal import propose
from competency.roster.rules import State
from core.staff.models import Person, Place
from core.staff.posts import Cadre
from core.staff.roles import PlaceKind, Role


def measure(stage: Stage) -> Iterator[Figure]:
    with stage.copy_of(stage.railway(railway.USUAL)):
        ti = officer(Role.TI)
        station = Place.objects.stations().get(code=railway.station_code(0))
        shifts = zip(railway.roster_days(), cycle("MMEENNR"))
        openings = [
            Opening(station, Cadre.SM, *railway.hours(day, code)) for day, code in shifts if code != "R"
        ]
        # On the full roster nobody is rested enough to relieve. This copy of it is thrown away.
        duties = Duty.objects.filter(station__within=[(station.enclosing(PlaceKind.UNIT) or station).pk])
        rows = duties.values_list("pk", "person", "day")
        free = [pk for pk, person, day in rows if (day.toordinal() + 7 * person) % 29 < 6]
        Duty.objects.filter(pk__among=free).update(state=State.CANCELLED)
        yield _figure("each free for 6 days", ti, openings)
        duties.update(state=State.CANCELLED)
        yield _figure("everyone free", ti, openings)


def _figure(case: str, ti: Person, openings: list[Opening]) -> Figure:
    seconds = []
    for _round in range(3):
        began = time.perf_counter()
        proposal = propose(ti, openings)
        seconds.append(time.perf_counter() - began)
    duties = [each.opening.as_duty_of(each.person) for each in proposal.choices if each.person]
    expect(len(duties) == len(openings), "The proposal left a shift unmanned.")
    expect(all(verdict.allowed for verdict in gate.check_duties(duties)), "A reliever is not cleared.")
    note = f"{len(openings)} shifts, {len(proposal.shares)} relieving, slowest {max(seconds):.2f} s"
    return Figure(f"Relievers for 30 days in a unit of 500, {case}", median(seconds), "s", 2, note)
