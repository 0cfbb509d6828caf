"""How a command's time and memory grow with the railway."""

from collections.abc import Iterator

from benchmarks.figures import Figure
from benchmarks.processes import Run


def figures_of(work: str, runs: list[Run]) -> Iterator[Figure]:
    usual, *larger = runs
    yield Figure(f"{work}, usual size", usual.seconds, "s", note=f"{usual.megabytes:.0f} MB")
    for run in larger:
        yield Figure(
            f"{work}, ten times: time", run.seconds / usual.seconds, "× usual", 12, f"{run.seconds:.0f} s"
        )
        yield Figure(f"{work}, ten times: memory", run.megabytes, "MB", 500)
