"""The CPU of some work, against that of the baseline. They take turns, so drift touches both alike."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from statistics import median

from benchmarks import processes, railway
from benchmarks.client import Client
from benchmarks.figures import Figure, expect
from core.staff.models import Person

ROUNDS = 7
_BASELINES_IN_A_ROUND = 30
# Enough to reach every thread of both workers.
_WARMING = 100


@dataclass(frozen=True)
class Cost:
    milliseconds: float
    baselines: float

    def figure(self, work: str, most: float | None, statements: int | None = None) -> Figure:
        counted = "" if statements is None else f", {statements} statements"
        return Figure(work, self.baselines, "× baseline", most, f"{self.milliseconds:.1f} ms{counted}")


class Meter:
    """CPU is that of gunicorn and PostgreSQL together."""

    def __init__(self, server: processes.Server, postgres: int) -> None:
        self.server, self.pids = server, (server.pid, postgres)
        self.person = Person.objects.get(employee_id=railway.employee_id(0))
        self.client = Client.signed_in(server, self.person)
        for _ in range(_WARMING):
            self.baseline()

    def baseline(self) -> None:
        expect(self.person.name in self.client.get("/baseline/").text, "The baseline shows the wrong person.")

    def cost(self, work: Callable[[], object], times: int) -> Cost:
        """The median round. A first one, which fills each worker's caches, is not counted."""
        self._each(work, 2 * times)
        rounds = [
            (self._each(self.baseline, _BASELINES_IN_A_ROUND), self._each(work, times)) for _ in range(ROUNDS)
        ]
        return Cost(
            1000 * median(cpu for _, cpu in rounds), median(cpu / baseline for baseline, cpu in rounds)
        )

    def _each(self, work: Callable[[], object], times: int) -> float:
        before = processes.cpu_of(*self.pids)
        for _ in range(times):
            work()
        return (processes.cpu_of(*self.pids) - before) / times


@contextmanager
def metering(postgres: int) -> Iterator[Meter]:
    with processes.gunicorn() as server:
        yield Meter(server, postgres)
