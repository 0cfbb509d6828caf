"""The expiry job, timed on the clock as a worker would run it."""

import time
from collections.abc import Callable, Iterator
from statistics import median

from django.db import connection

from benchmarks import railway
from benchmarks.figures import Figure, expect
from benchmarks.stage import Stage
from competency.roster.sweep.services import Swept, sweep
from core.notices.models import Notice

_UNCOVERED = """
    SELECT duty.id FROM roster_duty duty
    LEFT JOIN certificates_standing standing ON standing.person_id = duty.person_id
    WHERE duty.state = 'active' AND duty.kind = 'operating' AND duty.ends_at > now()
    AND (standing.covered_until IS NULL OR standing.covered_until < duty.ends_at)
"""


def measure(stage: Stage) -> Iterator[Figure]:
    usual = 0.0
    for size in stage.sizes:
        with stage.copy_of(stage.with_past(size)):
            seconds, note = _with_work(size)
            work = f"Sweep with 1% newly expired, {size:,} staff"
            yield (
                Figure(work, seconds / usual, "× usual", 12, f"{seconds:.1f} s, {note}")
                if usual
                else Figure(work, seconds, "s", 10, note)
            )
            usual = usual or seconds
            stage.cluster.ask("VACUUM ANALYZE", stage.in_use)
            rounds = [(_timed(_idle), _timed(_plain)) for _ in range(9)]
            note = f"{1000 * median(idle for idle, _ in rounds):.0f} ms"
            yield Figure(
                f"Idle sweep, {size:,} staff", median(a / b for a, b in rounds), "× one query", 3, note
            )


def _timed(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def _with_work(size: int) -> tuple[float, str]:
    lapsed = [member for member in railway.staff(size) if member.lapsed]
    uncovered, notices = len(_uncovered()), Notice.objects.count()
    began = time.perf_counter()
    swept = sweep()
    seconds, told = time.perf_counter() - began, Notice.objects.count() - notices
    expect(swept == Swept(len(lapsed), uncovered) and uncovered > 20 * len(lapsed), f"The sweep gave {swept}")
    expect(told >= len(lapsed), "Someone who lapsed was not told.")
    return seconds, f"{swept.blocked:,} duties blocked, {told:,} notices"


def _uncovered() -> list[object]:
    with connection.cursor() as cursor:
        cursor.execute(_UNCOVERED)
        return list(cursor.fetchall())


def _idle() -> None:
    expect(sweep() == Swept(), "A second sweep found work.")


def _plain() -> None:
    expect(not _uncovered(), "The sweep left an uncovered duty.")
