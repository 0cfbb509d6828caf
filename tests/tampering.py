"""Doing to the test database what only its owner could."""

from contextlib import contextmanager

from django.db import connection

from core.audit import guards


def sql(statement, *values):
    with connection.cursor() as cursor:
        cursor.execute(statement, values or None)


@contextmanager
def unguarded():
    for trigger in guards.triggers():
        sql(trigger.drop)
    try:
        yield
    finally:
        guards.install()
