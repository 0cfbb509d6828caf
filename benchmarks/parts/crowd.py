"""A thousand candidates, on PostgreSQL under gunicorn."""

from collections.abc import Iterator

from benchmarks import crowding, processes, railway
from benchmarks.figures import Figure, expect
from benchmarks.stage import Stage
from core.staff.models import Person


def measure(stage: Stage) -> Iterator[Figure]:
    with stage.copy_of(stage.railway(railway.USUAL)), processes.gunicorn() as server:
        crowd = crowding.examine(server, list(Person.objects.operating()[:1001]))
    yield Figure(
        "1,000 candidates: p95 of a save", 1000 * crowd.p95, "ms", 1000 * crowding.SLOWEST_SAVE, crowd.note
    )
    yield Figure(
        "1,000 candidates: p95 of a start", 1000 * crowd.p95_of_a_start, "ms", 1000 * crowding.SLOWEST_START
    )
    expect(not (crowd.lost or crowd.failures), f"{crowd.note}. {crowd.failures[:1]}")
