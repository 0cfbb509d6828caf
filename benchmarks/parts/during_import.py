"""The longest that urgent work waits while a big file is loaded by its command."""

import json
import os
from collections.abc import Iterator
from pathlib import Path

from benchmarks import building, processes, railway
from benchmarks.figures import Figure, expect
from benchmarks.probes import OWN_STAFF, probes_of, timing
from benchmarks.stage import Stage

_ROWS = 50_000


def measure(stage: Stage) -> Iterator[Figure]:
    path = building.scratch("big.csv")
    for name, command, write in [
        ("50,000 new people", "import_register", _write_newcomers),
        ("4,500 renewals", "import_register", _write_renewals),
        ("a roster of 50,000 duties", "import_roster", _write_roster),
    ]:
        rows = write(path)
        with stage.copy_of(stage.railway(railway.USUAL)), processes.gunicorn() as server:
            probes = probes_of(server)
            with timing(probes):
                run = processes.command(command, path, "--json")
            expect(json.loads(run.printed)["created"] == rows, "The file did not load whole.")
            load = f"{run.megabytes:.0f} MB, load average {os.getloadavg()[0]:.1f}"
            yield Figure(f"Import {name}", run.seconds, "s", note=load)
            yield from (probe.figure() for probe in probes)


def _write_newcomers(path: Path) -> int:
    stations = railway.USUAL // railway.STAFF_AT_A_STATION
    rows = [next(member.register_rows()) for member in railway.staff(railway.USUAL + _ROWS)[railway.USUAL :]]
    for number, row in enumerate(rows):
        row[4] = railway.station_code(number % stations)
    railway.write_register(path, rows)
    return len(rows)


def _write_renewals(path: Path) -> int:
    """People on the list cost more under the lock, since their standings and duties are gone over there."""
    rows = [
        [*next(member.register_rows())[:5], f"R/{member.number}", railway.TODAY, "", railway.INSTITUTE]
        for member in railway.staff(railway.USUAL)[OWN_STAFF:]
    ]
    railway.write_register(path, rows)
    return len(rows)


def _write_roster(path: Path) -> int:
    days = [railway.roster_days()[-1] + (2 + ahead) * railway.DAY for ahead in range(25)]
    covered = [each for each in railway.staff(railway.USUAL)[OWN_STAFF:] if each.covered(days[-1], "N")]
    staff = covered[: _ROWS // len(days)]
    railway.write_grid(path, {member: ["M"] * len(days) for member in staff}, days)
    return len(staff) * len(days)
