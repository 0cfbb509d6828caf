"""A table's rows as lines of JSON that mean the same in SQLite and in PostgreSQL."""

import json
from base64 import b64encode
from collections.abc import Iterable, Iterator
from datetime import date, time, timedelta
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db import DEFAULT_DB_ALIAS, connection, connections
from django.db.models import Field, JSONField, Model, TextField
from django.db.models.functions import Cast
from django.utils.duration import duration_iso_string

from core.batches import batches

# Small, since one row may hold a whole exam paper.
_BATCH = 500


def fields_of(model: type[Model]) -> dict[str, "Field[Any, Any]"]:
    """By column."""
    fields = model._meta.local_fields
    return {field.column: field for field in fields if field.column and not field.generated}


def lines(model: type[Model]) -> Iterator[bytes]:
    # JSON travels as its text, which also keeps JSON's null apart from SQL's.
    wanted = [
        Cast(field.attname, TextField()) if isinstance(field, JSONField) else field.attname
        for field in fields_of(model).values()
    ]
    encoder = json.JSONEncoder(default=_spelled, ensure_ascii=False, separators=(",", ":"))
    for row in model._base_manager.order_by(model._meta.pk.attname).values_list(*wanted).iterator(_BATCH):
        yield f"{encoder.encode(row)}\n".encode()


def _spelled(value: object) -> str:
    """Django's own encoder would drop the microseconds, which the ledger's hashes cover."""
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    if isinstance(value, timedelta):
        return duration_iso_string(value)
    if isinstance(value, Decimal | UUID):
        return str(value)
    raise TypeError(f"A backup cannot hold a {type(value).__name__}")


def load(model: type[Model], columns: list[str], spelled: Iterable[bytes]) -> int:
    """Gives the number of rows. Plain SQL, so that no default or automatic time replaces a value."""
    by_column = fields_of(model)
    fields = [by_column[column] for column in columns]
    quote = connection.ops.quote_name
    names, places = ", ".join(map(quote, columns)), ", ".join(["%s"] * len(columns))
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({places})"
    count = 0
    with connection.cursor() as cursor:
        for batch in batches(spelled, _BATCH):
            cursor.executemany(insert, [_values(fields, line) for line in batch])
            count += len(batch)
    return count


def _values(fields: list["Field[Any, Any]"], line: bytes) -> list[Any]:
    database = connections[DEFAULT_DB_ALIAS]
    return [
        value
        if value is None or isinstance(field, JSONField)
        else field.get_db_prep_save(field.to_python(value), database)
        for field, value in zip(fields, json.loads(line), strict=True)
    ]
