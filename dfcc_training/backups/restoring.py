"""Restoring a backup: all of it, or none."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from zipfile import ZipFile

from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import DataError, IntegrityError, connection
from django.db.models import Model

from core.audit import ledger
from core.audit.models import Installation
from core.errors import Refusal
from dfcc_training.backups import age_keys, archive, files, manifest, rows, schema, sequences
from dfcc_training.backups.manifest import Manifest, Table


def restore(path: Path, *, key_files: Sequence[Path] = ()) -> Manifest:
    with archive.opened(path, age_keys.identities(key_files)) as (zipped, contents), ExitStack() as undo:
        if names := schema.unknown(contents.migrations):
            raise manifest.too_new(f"this release lacks the migrations {names}")
        tables = schema.tables(contents.migrations)
        _check_fit(contents, tables)
        # One transaction holds the migrations too. SQLite allows that only if its checks are off beforehand.
        with connection.constraint_checks_disabled(), ledger.writing(opening=False):
            _check_empty()
            files.check_folder(zipped)
            schema.move_to(contents.migrations)
            _defer_references()
            for name, table in contents.tables.items():
                _load(zipped, tables[name], table)
            _check_references()
            call_command("migrate", verbosity=0)
            # Before the commit: if the power fails between them, the restore can simply be run again.
            files.put_back(zipped, contents, undo)
        undo.pop_all()
    return contents


def _check_fit(contents: Manifest, tables: schema.Tables) -> None:
    held = {name: sorted(table.columns) for name, table in contents.tables.items()}
    expected = {name: sorted(rows.fields_of(model)) for name, model in tables.items()}
    if unfit := sorted(name for name in held | expected if held.get(name) != expected.get(name)):
        message = (
            f"The backup's tables are not as its migrations make them: {', '.join(unfit)}. "
            "Restore it with the release that made it."
        )
        raise Refusal("unfit_backup", message)


def _check_empty() -> None:
    present = schema.tables(schema.applied())
    # No record: a monitor's first question is enough to make it.
    if marks := present.get(Installation._meta.db_table):
        marks._base_manager.all().delete()
    if used := sorted(name for name, model in present.items() if model._base_manager.exists()):
        message = (
            f"The database is not empty: it has records in {', '.join(used[:3])}"
            f"{' and other tables' if used[3:] else ''}. "
            "Point DFCC_DATA_DIR at a new folder, or DATABASE_URL at a new database."
        )
        raise Refusal("not_empty", message)


def _load(zipped: ZipFile, model: type[Model], table: Table) -> None:
    name = model._meta.db_table
    try:
        with zipped.open(manifest.member_of(name)) as member:
            count = rows.load(model, table.columns, member)
    except (DataError, IntegrityError, TypeError, ValidationError, ValueError) as error:
        raise Refusal("bad_row", f"A row of {name} cannot be loaded: {error}") from None
    if count != table.rows:
        raise manifest.damaged(f"{name} has {count} rows, and should have {table.rows}")
    sequences.go_on_from(model, table.last_id)
    if count and connection.vendor == "postgresql":
        # Without figures, the planner takes a full table for an empty one.
        with connection.cursor() as cursor:
            cursor.execute(f"ANALYZE {connection.ops.quote_name(name)}")


def _defer_references() -> None:
    """A migration that adds a reference leaves it checked at once, and some tables refer to each other."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")


def _check_references() -> None:
    try:
        connection.check_constraints()
    except IntegrityError as error:
        raise Refusal("bad_row", f"A row refers to one that the backup lacks: {error}") from None
