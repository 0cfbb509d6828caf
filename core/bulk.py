"""Inserting many rows. COPY takes a fraction of the time that Django needs to write an INSERT."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection, connections, models, transaction

# Below this, the extra statement that draws the ids costs more than COPY saves.
_WORTH_COPYING = 100
_BATCH = 1000
# The driver writes a value of just this type as it is. The field prepares any other.
_PLAIN: dict[type, type] = {
    models.BigAutoField: int,
    models.BigIntegerField: int,
    models.BooleanField: bool,
    models.CharField: str,
    models.DateField: date,
    models.DateTimeField: datetime,
    models.ForeignKey: int,
    models.OneToOneField: int,
    models.TextField: str,
}


class _NeedsSql(Exception):
    """A value, such as a database default, that only an INSERT can work out."""


def insert_all(records: Sequence[models.Model]) -> None:
    """As `bulk_create`, for new records of one model."""
    if not records:
        return
    if _worth_copying(records) and (columns := _columns_of(records)):
        _copy_records(records, columns)
    else:
        type(records[0])._default_manager.bulk_create(records, batch_size=_BATCH)


def append_all(records: Sequence[models.Model]) -> None:
    """For new records that will not be used again. With no ids to draw, COPY pays for even a few."""
    if records and connection.vendor == "postgresql" and (columns := _columns_of(records)):
        del columns[records[0]._meta.pk.column]
        _copy(type(records[0]), list(columns), zip(*columns.values(), strict=True))
    else:
        insert_all(records)


def insert_rows(model: type[models.Model], names: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """With no record made. Each row gives every field, as a plain number, text or aware moment."""
    if _worth_copying(rows):
        copy_rows(model, names, rows)
    else:
        insert_all([model(**dict(zip(names, row, strict=True))) for row in rows])


def copy_rows(model: type[models.Model], names: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """On PostgreSQL alone. It stores rows while later ones are made, so making them must ask it nothing."""
    columns = {field.attname: field.column for field in model._meta.concrete_fields}
    _copy(model, [columns[name] for name in names], rows)


def _worth_copying(rows: Sequence[object]) -> bool:
    return connection.vendor == "postgresql" and len(rows) >= _WORTH_COPYING


def _columns_of(records: Sequence[models.Model]) -> dict[str, list[object]] | None:
    meta = records[0]._meta
    if meta.parents or any(field.generated for field in meta.concrete_fields):
        return None
    if any(field.is_relation for field in meta.concrete_fields):
        for record in records:
            record._prepare_related_fields_for_save("insert_all")  # type: ignore[attr-defined]
    try:
        return {field.column: list(map(_reader(field), records)) for field in meta.concrete_fields}
    except _NeedsSql:
        return None


def _reader(field: "models.Field[Any, Any]") -> Callable[[models.Model], object]:
    database, name, plain = connections[DEFAULT_DB_ALIAS], field.attname, _PLAIN.get(type(field))

    def prepared(record: models.Model) -> object:
        value = field.pre_save(record, True)
        if hasattr(value, "resolve_expression"):
            raise _NeedsSql
        return field.get_db_prep_save(value, database)

    def as_it_is(record: models.Model) -> object:
        value = getattr(record, name)
        naive = isinstance(value, datetime) and value.tzinfo is None
        return value if value is None or (type(value) is plain and not naive) else prepared(record)

    sets_itself = getattr(field, "auto_now", False) or getattr(field, "auto_now_add", False)
    return as_it_is if plain and not sets_itself else prepared


def _copy_records(records: Sequence[models.Model], columns: dict[str, list[object]]) -> None:
    model = type(records[0])
    keys = columns[model._meta.pk.column]
    new = [place for place, key in enumerate(keys) if key is None]
    for place, key in zip(new, _next_ids(model, len(new)), strict=True):
        keys[place] = key
    _copy(model, list(columns), zip(*columns.values(), strict=True))
    for place in new:
        records[place].pk = keys[place]
    for record in records:
        record._state.adding, record._state.db = False, DEFAULT_DB_ALIAS


def _next_ids(model: type[models.Model], count: int) -> list[int]:
    if not count:
        return []
    with connection.cursor() as cursor:
        # The subquery looks the sequence up once, not for each id.
        cursor.execute(
            "SELECT nextval((SELECT pg_get_serial_sequence(%s, %s)::regclass)) FROM generate_series(1, %s)",
            [connection.ops.quote_name(model._meta.db_table), model._meta.pk.column, count],
        )
        return [pk for (pk,) in cursor.fetchall()]


def _copy(model: type[models.Model], columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    quoted = connection.ops.quote_name
    statement = f"COPY {quoted(model._meta.db_table)} ({', '.join(map(quoted, columns))}) FROM STDIN"
    with (
        transaction.atomic(savepoint=False),
        connection.cursor() as cursor,
        connection.wrap_database_errors,
        cursor.copy(statement) as copy,
    ):
        for row in rows:
            copy.write_row(row)
