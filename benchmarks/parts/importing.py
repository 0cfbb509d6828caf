"""Loading the register by its command, ledger included."""

from collections.abc import Iterator

from benchmarks import building, growth, railway
from benchmarks.figures import Figure
from benchmarks.stage import Stage

_ROWS = 50_000


def measure(stage: Stage) -> Iterator[Figure]:
    yield from growth.figures_of("Import the register", [stage.register_load(size) for size in stage.sizes])
    # A person for each row costs more than ten years of fewer people.
    rows = [next(member.register_rows()) for member in railway.staff(_ROWS)]
    with stage.copy_of(stage.stations(_ROWS)):
        run = building.load_register(rows)
    yield Figure("Import 50,000 rows, each a new person", run.seconds, "s", 60, f"{run.megabytes:.0f} MB")
