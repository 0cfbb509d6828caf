"""Triggers with which the database itself refuses to change or remove a row."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.db import connection, transaction
from django.db.models import Model
from django.utils.translation import gettext_lazy as _

from core.audit.faults import Fault
from core.audit.models import Entry

_REFUSAL = "Ledger entries and signatures are never changed or removed"
_FUNCTION = f"BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{_REFUSAL}'; END"
# The bits of pg_trigger.tgtype for BEFORE and each event, once for a statement.
_POSTGRESQL_TYPES = {"update": 2 | 16, "delete": 2 | 8, "truncate": 2 | 32}
_protected: list[type[Model]] = [Entry]


@dataclass(frozen=True)
class Trigger:
    name: str
    table: str
    create: str
    # What the database's catalogue says of it while it is in order.
    listed: tuple[object, ...]

    @property
    def drop(self) -> str:
        on_table = f" ON {self.table}" if connection.vendor == "postgresql" else ""
        return f"DROP TRIGGER IF EXISTS {self.name}{on_table}"


def protect(model: type[Model]) -> None:
    _protected.append(model)


def triggers() -> list[Trigger]:
    of_model = _postgresql if connection.vendor == "postgresql" else _sqlite
    return [trigger for model in _protected for trigger in of_model(model)]


def _sqlite(model: type[Model]) -> Iterator[Trigger]:
    table, key = model._meta.db_table, model._meta.pk.column
    # INSERT OR REPLACE removes the old row without firing a trigger on DELETE.
    replace = f"INSERT ON {table} WHEN EXISTS (SELECT 1 FROM {table} WHERE {key} = NEW.{key})"
    events = {"update": f"UPDATE ON {table}", "delete": f"DELETE ON {table}", "replace": replace}
    for verb, event in events.items():
        name = f"{table}_no_{verb}"
        create = f"CREATE TRIGGER {name} BEFORE {event} BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END"
        yield Trigger(name, table, create, (name, create))


def _postgresql(model: type[Model]) -> Iterator[Trigger]:
    table = model._meta.db_table
    for verb, kind in _POSTGRESQL_TYPES.items():
        name = f"{table}_no_{verb}"
        create = f"CREATE TRIGGER {name} BEFORE {verb} ON {table} EXECUTE FUNCTION audit_refuse()"
        yield Trigger(name, table, create, (name, table, kind, _FUNCTION))


def _lacking() -> list[Trigger]:
    """One that is disabled, narrowed or rewritten counts as missing."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(
                "SELECT tgname, tgrelid::regclass::text, tgtype, prosrc"
                " FROM pg_trigger JOIN pg_proc ON pg_proc.oid = tgfoid"
                " WHERE tgenabled IN ('O', 'A') AND tgqual IS NULL AND tgattr::text = ''"
            )
        else:
            cursor.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'")
        listed = set(cursor.fetchall())
    return [trigger for trigger in triggers() if trigger.listed not in listed]


def install(**_options: Any) -> None:
    """Harmless to repeat. A table that a partial migration has not made yet is passed over."""
    tables = connection.introspection.table_names()
    lacking = [trigger for trigger in _lacking() if trigger.table in tables]
    with transaction.atomic(), connection.cursor() as cursor:
        if lacking and connection.vendor == "postgresql":
            cursor.execute(
                "CREATE OR REPLACE FUNCTION audit_refuse() RETURNS trigger"
                f" LANGUAGE plpgsql AS $${_FUNCTION}$$"
            )
        for trigger in lacking:
            cursor.execute(trigger.drop)
            cursor.execute(trigger.create)


def faults() -> Iterator[Fault]:
    text = _("The database's guard %(name)s is missing or altered. The migrate command puts it back.")
    for trigger in _lacking():
        yield Fault(text, {"name": trigger.name})
