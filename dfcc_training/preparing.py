"""Making a database ready to serve. Servers that start together take turns."""

import time
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.backends.base.base import BaseDatabaseWrapper
from filelock import FileLock

# Any number will do, if nothing else locks it. This one spells "DFCCprep".
_LOCK = 0x4446434370726570
_ASK_EVERY_SECONDS = 0.2


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """PostgreSQL's own lock holds across machines. Either lock ends with the process that took it."""
    if connection.vendor != "postgresql":
        with FileLock(settings.DATA_DIR / "set-up.lock"):
            yield
        return
    # A transaction's lock, since a pooler would hand a session's to someone else. It has a connection of
    # its own, so that each migration still commits by itself.
    with closing(connection.copy()) as holder:
        holder.set_autocommit(False)
        while not _takes_lock(holder):
            # Waiting inside a transaction would use up a small pool.
            holder.rollback()
            time.sleep(_ASK_EVERY_SECONDS)
        try:
            yield
        finally:
            holder.rollback()


def _takes_lock(holder: BaseDatabaseWrapper) -> bool:
    with holder.cursor() as cursor:
        cursor.execute("SET LOCAL idle_in_transaction_session_timeout = 0")
        cursor.execute("SELECT pg_try_advisory_xact_lock(%s)", [_LOCK])
        return bool(cursor.fetchone()[0])


def prepare() -> None:
    # The command line imports this module before the apps are loaded.
    from core.audit import installation

    with one_at_a_time():
        call_command("migrate", verbosity=0)
        call_command("load_rulebook", verbosity=0)
        installation.check_folder()
