"""Whether some columns still hold what they held, asked in one statement that joins nothing."""

from collections.abc import Mapping, Sequence

from django.db import connection
from django.db.models import Model

from core.audit.hashing import digest_of

Columns = Mapping[type[Model], Sequence[str]]


def fingerprint(columns: Columns) -> str:
    """It differs whenever a row or a value does, whoever wrote it. It may also differ when rows only move."""
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {', '.join(_whole(model, names) for model, names in columns.items())}")
        return digest_of(repr(cursor.fetchone()))


def _whole(model: type[Model], names: Sequence[str]) -> str:
    quoted, meta = connection.ops.quote_name, model._meta
    by_name = {field.name: field.column for field in meta.concrete_fields}
    columns = [quoted(by_name[name]) for name in (meta.pk.name, *names)]
    if connection.vendor == "postgresql":
        rows = f"sum(hash_record_extended(ROW({', '.join(columns)}), 0))"
    else:
        rows = f"json_group_array(json_array({', '.join(columns)}))"
    return f"(SELECT {rows} FROM {quoted(meta.db_table)})"
