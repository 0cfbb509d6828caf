"""A PostgreSQL of the benchmark's own, so that all its CPU is ours. It keeps the default durability."""

import os
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import psycopg

from benchmarks.processes import free_port

# What any server of this size would be given. The rest is as PostgreSQL ships.
_TUNING = "-c shared_buffers=1GB -c max_wal_size=4GB -c listen_addresses=127.0.0.1"


@dataclass(frozen=True)
class Cluster:
    port: int
    pid: int

    def url(self, database: str) -> str:
        return f"postgres://bench@127.0.0.1:{self.port}/{database}"

    def ask(self, sql: str, database: str = "postgres") -> list[str]:
        with psycopg.connect(self.url(database), autocommit=True) as connection:
            cursor = connection.execute(sql)
            return [row[0] for row in cursor] if cursor.description else []

    def has(self, database: str) -> bool:
        return database in self.ask("SELECT datname FROM pg_database")

    def drop(self, database: str) -> None:
        self.ask(f"DROP DATABASE IF EXISTS {database} WITH (FORCE)")

    def copy(self, source: str, database: str) -> None:
        self.drop(database)
        self.ask(f"CREATE DATABASE {database} TEMPLATE {source}")
        self.ask("CHECKPOINT")

    def keep_as(self, database: str, name: str) -> None:
        """As autovacuum would leave it."""
        self.ask("VACUUM ANALYZE", database)
        self.drop(name)
        self.ask(f"ALTER DATABASE {database} RENAME TO {name}")


@contextmanager
def running(folder: Path) -> Iterator[Cluster]:
    if not folder.exists():
        folder.mkdir()
        if os.geteuid() == 0:
            shutil.chown(folder, "postgres")
        _run("initdb", folder, "-U", "bench", "-A", "trust", "-E", "UTF8", "--locale=C.UTF-8")
    port = free_port()
    _run("pg_ctl", folder, "-w", "-l", f"{folder}/log", "-o", f"{_TUNING} -p {port} -k {folder}", "start")
    try:
        yield Cluster(port, int((folder / "postmaster.pid").read_text().split()[0]))
    finally:
        _run("pg_ctl", folder, "-m", "fast", "stop")


def _run(name: str, folder: Path, *options: str) -> None:
    program = shutil.which(name) or max(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), default=None)
    if program is None:
        raise SystemExit(f"The benchmark needs PostgreSQL's server programs, and {name} was not found.")
    # PostgreSQL refuses to run as root.
    user = "postgres" if os.geteuid() == 0 else None
    subprocess.run(
        [program, "-D", folder, *options], check=True, user=user, cwd="/", stdout=subprocess.DEVNULL
    )
