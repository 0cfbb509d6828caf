"""Making a database ready to serve. Servers that start together take turns."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from filelock import FileLock

# Any number will do, if nothing else locks it. This one spells "DFCCprep".
_LOCK = 0x4446434370726570


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """PostgreSQL's own lock holds across machines. Either lock ends with the process that took it."""
    if connection.vendor != "postgresql":
        with FileLock(settings.DATA_DIR / "set-up.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_LOCK])


def prepare() -> None:
    with one_at_a_time():
        call_command("migrate", verbosity=0)
        call_command("load_rulebook", verbosity=0)
