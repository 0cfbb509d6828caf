"""Rows that PostgreSQL makes by itself, many times faster than they could be sent to it."""

from django.db import connection
from django.db.models import NOT_PROVIDED, Model

from benchmarks import building
from core.staff.models import Meaning
from core.staff.roles import Role
from core.staff.signing import Signer, Statement, sign

DAYS = 5 * 365


def run(sql: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(sql)


def fill(model: type[Model], source: str, /, *, like: object = "", **given: object) -> None:
    """A row for each of `FROM source`. A field not `given` in SQL is `like`'s, or the default."""
    columns, defaults = {}, []
    for field in model._meta.concrete_fields:
        column = connection.ops.quote_name(field.column)
        if field.name in given:
            columns[column] = str(given.pop(field.name))
        elif like and not field.primary_key:
            columns[column] = f"{like}.{column}"
        elif not field.primary_key and field.db_default is NOT_PROVIDED:
            columns[column] = f"%s::{field.db_type(connection)}"
            defaults.append(field.get_db_prep_save(field.get_default(), connection))
    assert not given, f"{model.__name__} has no field {given.popitem()[0]}"
    into = f"{model._meta.db_table} ({', '.join(columns)})"
    with connection.cursor() as cursor:
        cursor.execute(f"INSERT INTO {into} SELECT {', '.join(columns.values())} FROM {source}", defaults)
    run(f"ANALYZE {model._meta.db_table}")


def every(days: int, offset: str = "n") -> str:
    """Each `day` at this interval, with its `turn`, 0 for the latest. The offset keeps them apart."""
    return (
        f"generate_series(0, {DAYS // days - 1}) turn, "
        f"LATERAL (SELECT current_date - 2 - turn * {days} - mod({offset} * 37, {days})::int AS day) days"
    )


def signature(role: Role, meaning: Meaning) -> int:
    """One stands for all of its kind."""
    officer = building.officer(role)
    return sign(Signer(officer), Statement(meaning, officer.appointments.get(), [])).pk
