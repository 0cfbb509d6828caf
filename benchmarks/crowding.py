"""Many candidates at once. All start within a minute, and each then answers every ten seconds."""

import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from http.client import HTTPException
from itertools import count
from random import Random
from threading import Event

from django.db import connection

from benchmarks.candidate import Candidate, new_sitting
from benchmarks.client import Client
from benchmarks.figures import WrongAnswer
from benchmarks.processes import Server
from core.staff.models import Person

SLOWEST_SAVE, SLOWEST_START = 0.2, 1.0
_STARTING, _THINKING, _WHOLE = 60, 10, 100
_SAVES_EACH = (_WHOLE - _STARTING / 2) / _THINKING


@dataclass
class Crowd:
    size: int
    waits: list[float] = field(default_factory=list)
    # From opening the start page to having the paper.
    starts: list[float] = field(default_factory=list)
    slow: int = 0
    failures: list[str] = field(default_factory=list)
    lost: int = 0
    # Set once the target is out of reach.
    given_up: Event = field(default_factory=Event)

    @property
    def p95(self) -> float:
        return _p95(self.waits)

    @property
    def p95_of_a_start(self) -> float:
        return _p95(self.starts)

    @property
    def held(self) -> bool:
        return self.p95 < SLOWEST_SAVE and not (self.failures or self.lost or self.given_up.is_set())

    @property
    def note(self) -> str:
        ending = ", stopped early" if self.given_up.is_set() else ""
        saves = f"{len(self.waits):,} saves, {self.lost} lost, {len(self.failures)} requests failed"
        return f"{saves}, p95 of a start {self.p95_of_a_start:.1f} s{ending}"


def _p95(waits: list[float]) -> float:
    return sorted(waits)[int(0.95 * len(waits))] if waits else float("inf")


def examine(server: Server, people: list[Person], *, may_give_up: bool = False) -> Crowd:
    sitting = new_sitting()
    first, *candidates = [Candidate(Client.signed_in(server, person), sitting) for person in people]
    _warm(first)
    crowd, chance = Crowd(len(candidates)), Random(1)
    began = time.monotonic() + 2

    def until(moment: float) -> bool:
        return moment < _WHOLE and not crowd.given_up.wait(began + moment - time.monotonic())

    def sit(candidate: Candidate, arrives: float) -> None:
        if not until(arrives):
            return
        candidate.start()
        crowd.starts.append((shown := time.monotonic() - began) - arrives)
        right = reader.submit(lambda: candidate.right).result()
        for position in count(1):
            if not until(due := shown + position * _THINKING):
                return
            candidate.save(position, right[position])
            # From when it was due, so that an earlier slow save is not hidden.
            crowd.waits.append(wait := time.monotonic() - began - due)
            crowd.slow += wait > SLOWEST_SAVE
            if may_give_up and crowd.slow > 0.05 * _SAVES_EACH * crowd.size:
                crowd.given_up.set()

    # One thread reads the keys, so that the crowd opens no connections to the database.
    with ThreadPoolExecutor(1) as reader, ThreadPoolExecutor(crowd.size) as pool:
        for sat in [pool.submit(sit, each, chance.uniform(0, _STARTING)) for each in candidates]:
            try:
                sat.result()
            except (WrongAnswer, HTTPException, OSError) as failure:
                crowd.failures.append(str(failure))
        reader.submit(lambda: connection.close()).result()
    crowd.lost = sum(each.lost() for each in candidates if each.acknowledged)
    return crowd


def _warm(candidate: Candidate) -> None:
    """A server that has been up for a while has loaded its templates."""
    candidate.start()
    for _ in range(20):
        candidate.client.get(candidate.page)
