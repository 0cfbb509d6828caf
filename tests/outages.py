"""A database that is really busy, or really away."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from unittest.mock import patch

from django.contrib.sessions.models import Session
from django.db import connection
from django.db.models import F
from django.test import override_settings

from core.audit import ledger


@contextmanager
def long_load(*, with_sign_ins=False):
    """Another connection holds what a long load would."""
    load = ledger.writing()

    def begin():
        load.__enter__()
        if with_sign_ins:
            Session.objects.update(expire_date=F("expire_date"))

    def end():
        load.__exit__(None, None, None)
        connection.close()

    with ThreadPoolExecutor(1) as other:
        other.submit(begin).result()
        try:
            yield
        finally:
            other.submit(end).result()


@contextmanager
def busy_database():
    """A long load, for which this connection is not kept waiting."""
    with connection.cursor() as cursor:
        cursor.execute(
            "PRAGMA busy_timeout = 0" if connection.vendor == "sqlite" else "SET lock_timeout = 50"
        )
    try:
        # SQLite's lock covers every table. This makes PostgreSQL's cover sign-ins too.
        with override_settings(LOCK_WAIT_SECONDS=0.05), long_load(with_sign_ins=True):
            yield
    finally:
        connection.close()


@contextmanager
def no_database(empty_folder):
    """New connections, in any thread, look for its file or its socket where there is none."""
    setting = "NAME" if connection.vendor == "sqlite" else "HOST"
    connection.close()
    with patch.dict(connection.settings_dict, {setting: str(empty_folder / "gone" / "database")}):
        yield
