"""A thousand candidates, on PostgreSQL under gunicorn."""

from collections.abc import Iterator

from benchmarks import crowding, processes, railway
from benchmarks.figures import Figure, expect
from benchmarks.stage import Stage
from core.staff.models import Person


def measure(stage: Stage) -> Iterator[Figure]:
    """If they cannot all start within a minute, they try again with three."""
    for seconds in (60, 180):
        with stage.copy_of(stage.railway(railway.USUAL)), processes.gunicorn() as server:
            crowd = crowding.examine(server, list(Person.objects.operating()[:1001]), starting=seconds)
        work = f"1,000 candidates starting within {seconds} s: p95 of a save"
        yield Figure(work, 1000 * crowd.p95, "ms", 1000 * crowding.SLOWEST_SAVE, crowd.note)
        expect(not (crowd.lost or crowd.failures), f"{crowd.note}. {crowd.failures[:1]}")
        if crowd.held:
            break
