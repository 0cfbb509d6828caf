"""The tables as a set of migrations leaves them, which need not be as today's models have them."""

from collections.abc import Collection

from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

from core.errors import Refusal
from dfcc_training.backups.manifest import Migration

# Sign-ins must not come back to life. Django's own lists of models and permissions are remade by `migrate`.
LEFT_OUT = {"sessions", "pages", "contenttypes", "auth"}

Tables = dict[str, type[Model]]


def unknown(migrations: Collection[Migration]) -> str:
    """The names of those that this release does not have."""
    known = MigrationLoader(None).graph.nodes
    return ", ".join(f"{app}.{name}" for app, name in migrations if (app, name) not in known)


def applied() -> list[Migration]:
    migrations = sorted(MigrationRecorder(connection).applied_migrations())
    if names := unknown(migrations):
        message = (
            f"The database has migrations that this release lacks: {names}. Use the release that made it."
        )
        raise Refusal("newer_database", message)
    return migrations


def tables(migrations: Collection[Migration]) -> Tables:
    """Those that a backup holds."""
    every = _every_table(migrations)
    return {name: model for name, model in every.items() if model._meta.app_label not in LEFT_OUT}


def _every_table(migrations: Collection[Migration]) -> Tables:
    state = MigrationLoader(None).graph.make_state(list(migrations))
    models = state.apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models if model._meta.managed and not model._meta.proxy}


def move_to(migrations: Collection[Migration]) -> None:
    """Only for a database with no records."""
    present = applied()
    if not set(present) <= set(migrations):
        _drop(present)
    executor = MigrationExecutor(connection)
    lacking = set(migrations) - set(executor.loader.applied_migrations)
    # As targets they would not do: one that an earlier target has brought in is taken as a way back.
    whole = executor.migration_plan(executor.loader.graph.leaf_nodes())
    if plan := [(step, back) for step, back in whole if (step.app_label, step.name) in lacking]:
        executor.migrate(list(lacking), plan)


def _drop(migrations: Collection[Migration]) -> None:
    """Starting afresh needs no migration to be reversible."""
    with connection.schema_editor() as editor:
        for table in _every_table(migrations):
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})
    MigrationRecorder(connection).flush()
