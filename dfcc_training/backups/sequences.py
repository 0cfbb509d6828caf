"""The counters that give new rows their ids. An id that was ever given out is not given again."""

from django.db import connection
from django.db.models import Max, Model


def last_id(model: type[Model]) -> int:
    key, table = model._meta.auto_field, model._meta.db_table
    if key is None:
        return 0
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(
                "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))", [table, key.column]
            )
        else:
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        counted = cursor.fetchone()[0]
    return int(max(counted or 0, model._base_manager.aggregate(last=Max("pk"))["last"] or 0))


def go_on_from(model: type[Model], last: int) -> None:
    key, table = model._meta.auto_field, model._meta.db_table
    if key is None or not last:
        return
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [table, key.column, last])
        else:
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
