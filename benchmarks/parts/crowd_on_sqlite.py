"""How many candidates `serve` holds with no settings at all."""

from collections.abc import Iterator

from django.conf import settings
from django.db import connection

from benchmarks import building, crowding, processes, railway
from benchmarks.figures import Figure, expect
from benchmarks.stage import Stage, say, use_database
from core.staff.models import Person

_SIZES = (1000, 500, 250, 100)


def measure(stage: Stage) -> Iterator[Figure]:
    _build()
    people = list(Person.objects.operating())
    for size in _SIZES:
        say(f"Trying {size:,} candidates on SQLite")
        with processes.serve() as server:
            crowd = crowding.examine(server, [people.pop() for _ in range(size + 1)], may_give_up=True)
        expect(not crowd.lost, crowd.note)
        if crowd.held:
            break
    connection.close()
    note = f"p95 {1000 * crowd.p95:.0f} ms, {crowd.note}"
    yield Figure("Candidates that SQLite holds", size if crowd.held else 0, "candidates", note=note)


def _build() -> None:
    for old in settings.DATA_DIR.glob("dfcc.sqlite3*"):
        old.unlink()
    use_database(f"sqlite:///{settings.DATA_DIR / 'dfcc.sqlite3'}")
    building.load_stations(railway.USUAL)
    building.load_register(railway.register_rows(railway.USUAL))
    building.appoint_officers()
    building.set_exam()
