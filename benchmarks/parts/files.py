"""The commands that read the whole railway."""

import csv
from collections import Counter, defaultdict
from collections.abc import Iterator

from benchmarks import building, growth, railway
from benchmarks.figures import Figure, expect
from benchmarks.processes import Run, command
from benchmarks.stage import Stage
from core.audit.models import Entry


def measure(stage: Stage) -> Iterator[Figure]:
    works = {"Check a roster": _check_roster, "Export the register": _export, "`verify_audit`": _verify}
    runs = defaultdict(list)
    for size in stage.sizes:
        with stage.copy_of(stage.railway(size)):
            for name, work in works.items():
                runs[name].append(work(size))
    for name in works:
        yield from growth.figures_of(name, runs[name])


def _check_roster(size: int) -> Run:
    roster, verdicts = building.scratch("roster.csv"), building.scratch("verdicts.csv")
    blocked = railway.write_roster(roster, size)
    run = command("check_roster", roster, "--format", "csv", exits=1, output=verdicts)
    with verdicts.open() as file:
        found = Counter(row["verdict"] for row in csv.DictReader(file))
    expect(
        found == {"allowed": size * railway.ROSTER_DAYS - blocked, "blocked": blocked}, f"Verdicts: {found}"
    )
    return run


def _export(size: int) -> Run:
    run = command("export_register", path := building.scratch("exported.csv"))
    with path.open(encoding="utf-8-sig") as file:
        found = {row["Certificate No"] for row in csv.DictReader(file)}
    expect(found - {""} == {row[5] for row in railway.register_rows(size)}, "The export is not the register.")
    return run


def _verify(size: int) -> Run:
    run = command("verify_audit")
    expect(f"({Entry.objects.count()} entries)" in run.printed, run.printed)
    return run
