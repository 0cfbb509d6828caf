"""One candidate at a time."""

import re
from collections.abc import Iterator
from itertools import cycle
from urllib.parse import urljoin

from benchmarks import railway
from benchmarks.candidate import QUESTIONS, Candidate, new_sitting
from benchmarks.client import Client
from benchmarks.figures import Figure, expect
from benchmarks.meter import ROUNDS, Meter, metering
from benchmarks.stage import Stage
from core.staff.models import Person

_SITTINGS_IN_A_ROUND = 4


def measure(stage: Stage) -> Iterator[Figure]:
    with stage.copy_of(stage.railway(railway.USUAL)), metering(stage.cluster.pid) as meter:
        statements = meter.client.counting().get("/baseline/").statements
        yield Figure(
            "The baseline", meter.cost(meter.baseline, 30).milliseconds, "ms", note=f"{statements} statements"
        )
        sitting = new_sitting()
        people = Person.objects.operating().order_by("pk")[: 2 + 2 * (ROUNDS + 2) * _SITTINGS_IN_A_ROUND]
        candidates = [Candidate(Client.signed_in(meter.server, person), sitting) for person in people]
        yield from _saving(meter, candidates.pop())
        yield from _statements(candidates.pop())
        cost = meter.cost(lambda: candidates.pop().press_start(), _SITTINGS_IN_A_ROUND)
        yield cost.figure("Start an exam, with its page", 5)
        cost = meter.cost(lambda: _sit(candidates.pop()), _SITTINGS_IN_A_ROUND)
        yield cost.figure("A whole exam of 20 questions", 30)


def _saving(meter: Meter, candidate: Candidate) -> Iterator[Figure]:
    candidate.start()
    answers = cycle(candidate.right.items())
    yield meter.cost(lambda: candidate.save(*next(answers)), 40).figure("Save an answer and move on", 1.15)
    expect(not candidate.lost(), "An answer was lost.")
    yield Figure("The exam page, cold", _weight(candidate.client, candidate.page) / 1000, "kB", 60)


def _weight(client: Client, page: str) -> int:
    """With all that it links and imports. A device that has a Devanagari font fetches none."""
    waiting, sizes = [page], {}
    while waiting:
        if (path := waiting.pop()) not in sizes:
            reply = client.get(path)
            sizes[path] = reply.size
            named = re.findall(r'"(/static/[^"]+)"', reply.text) + re.findall(
                r'from "(\./[^"]+)"', reply.text
            )
            waiting += [urljoin(path, name) for name in named]
    return sum(sizes.values())


def _statements(candidate: Candidate) -> Iterator[Figure]:
    candidate.client = candidate.client.counting()
    yield Figure("Start an exam", candidate.start().statements, "statements", 25)
    yield Figure("Save an answer", candidate.save(1, candidate.right[1]).statements, "statements", 5)
    yield Figure("Finish an exam", candidate.finish(score=1).statements, "statements", 25)


def _sit(candidate: Candidate) -> None:
    candidate.start()
    for position, response in candidate.right.items():
        candidate.save(position, response)
    candidate.finish(score=QUESTIONS)
