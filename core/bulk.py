"""Inserting many rows. COPY takes a fraction of the time that Django needs to write an INSERT."""

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection, connections, models

# Below this, the extra statement that draws the ids costs more than COPY saves.
_WORTH_COPYING = 100
_BATCH = 1000
# The driver writes these as they are. Any other field prepares its own value.
_PLAIN = {
    models.BigAutoField,
    models.BigIntegerField,
    models.BooleanField,
    models.CharField,
    models.DateField,
    models.DateTimeField,
    models.TextField,
}


def insert_all(records: Sequence[models.Model]) -> None:
    """As `bulk_create`, for new records of one model."""
    if connection.vendor == "postgresql" and len(records) >= _WORTH_COPYING:
        _copy(records)
    elif records:
        type(records[0])._default_manager.bulk_create(records, batch_size=_BATCH)


def _copy(records: Sequence[models.Model]) -> None:
    meta, quoted = records[0]._meta, connection.ops.quote_name
    fields = meta.concrete_fields
    readers = [_reader(field) for field in fields]
    statement = (
        f"COPY {quoted(meta.db_table)} ({', '.join(quoted(field.column) for field in fields)}) FROM STDIN"
    )
    if any(field.is_relation for field in fields):
        for record in records:
            record._prepare_related_fields_for_save("insert_all")  # type: ignore[attr-defined]
    with connection.cursor() as cursor:
        if new := [record for record in records if record.pk is None]:
            drawing = "SELECT nextval(pg_get_serial_sequence(%s, %s)) FROM generate_series(1, %s)"
            cursor.execute(drawing, [meta.db_table, meta.pk.column, len(new)])
            for record, (pk,) in zip(new, cursor.fetchall(), strict=True):
                record.pk = pk
        with connection.wrap_database_errors, cursor.copy(statement) as copy:
            for record in records:
                copy.write_row([read(record) for read in readers])
                record._state.adding, record._state.db = False, DEFAULT_DB_ALIAS


def _reader(field: "models.Field[Any, Any]") -> Callable[[models.Model], object]:
    if field.is_relation or (type(field) in _PLAIN and not field.choices):
        return attrgetter(field.attname)
    database = connections[DEFAULT_DB_ALIAS]
    return lambda record: field.get_db_prep_save(field.pre_save(record, True), database)
