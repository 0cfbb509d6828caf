"""For commands that must read a database as it is, and never set one up."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management import CommandError
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from core.audit.models import Entry
from core.errors import Refusal


@contextmanager
def plain_errors(outcome: str) -> Iterator[None]:
    """Gives the outcome and the cause, in place of a traceback."""
    try:
        yield
    except (Refusal, OSError) as error:
        raise CommandError(f"{outcome} {error}") from error
    except DatabaseError as error:
        raise CommandError(f"{outcome} The database said: {error}") from error


def check_set_up() -> None:
    if Entry._meta.db_table not in connection.introspection.table_names():
        raise CommandError(
            f"The database {connection.settings_dict['NAME']} has never been set up. "
            "Check DFCC_DATA_DIR and DATABASE_URL. A new installation begins with serve, migrate or restore."
        )


def check_migrated() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise CommandError("The database is as an earlier release left it. Run backup, and then migrate.")
