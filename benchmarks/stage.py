"""Gives each part of the benchmark a fresh copy of the railway, and builds each size once."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import environ
from django.conf import settings
from django.db import connection, connections

from benchmarks import building, railway
from benchmarks.cluster import Cluster
from benchmarks.past.building import add_five_years
from benchmarks.processes import Run
from core.audit import heads


def say(doing: str) -> None:
    print(f"{doing}...", file=sys.stderr, flush=True)


def use_database(url: str) -> None:
    """For this process, and for those that it starts."""
    os.environ["DATABASE_URL"] = url
    connection.close()
    # This process starts on the product's own settings for SQLite.
    chosen = settings.DATABASES["default"] if url.startswith("sqlite") else environ.Env.db_url_config(url)
    connections.settings = connections.configure_settings({"default": chosen})
    del connections["default"]
    # They belong to the last database's ledger.
    heads.path().unlink(missing_ok=True)


@dataclass(frozen=True)
class Stage:
    cluster: Cluster
    folder: Path
    sizes: tuple[int, ...]
    in_use = "in_use"

    @contextmanager
    def copy_of(self, source: str, *, keep_as: str = "") -> Iterator[None]:
        self.cluster.copy(source, self.in_use)
        use_database(self.cluster.url(self.in_use))
        try:
            yield
        finally:
            connection.close()
        if keep_as:
            self.cluster.keep_as(self.in_use, keep_as)

    def stations(self, size: int) -> str:
        """The name of a database with the stations and the rule book alone."""
        if not self.cluster.has(name := f"stations_{size}"):
            with self.copy_of("template0", keep_as=name):
                building.load_stations(size)
        return name

    @cache  # noqa: B019 (one stage lasts the whole run)
    def register_load(self, size: int) -> Run:
        say(f"Loading the register of {size:,} staff")
        with self.copy_of(self.stations(size), keep_as=f"register_{size}"):
            return building.load_register(railway.register_rows(size))

    def railway(self, size: int) -> str:
        """The name of a database with everything, as it is before the day's first sweep."""
        if not self.cluster.has(name := f"railway_{size}"):
            if not self.cluster.has(f"register_{size}"):
                self.register_load(size)
            say(f"Building the railway of {size:,} staff")
            with self.copy_of(f"register_{size}", keep_as=name):
                building.appoint_officers()
                building.set_up_stations()
                building.set_exam()
                building.add_courses(size)
                building.fill_roster(size)
        return name

    def with_past(self, size: int) -> str:
        """The same, with five years of history."""
        if not self.cluster.has(name := f"past_{size}"):
            source = self.railway(size)
            say(f"Adding five years to the railway of {size:,} staff")
            with self.copy_of(source, keep_as=name):
                add_five_years()
        return name
