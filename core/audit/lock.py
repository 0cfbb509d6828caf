"""PostgreSQL's side of the ledger's lock. On SQLite, BEGIN IMMEDIATE is the lock."""

from django.conf import settings
from django.db import connection

from core.outages import is_answering_a_request

_LEDGER = 0x_DFCC_0093
# Shared by the loads that have inserted rows ahead of the ledger's lock.
_LOADS = 0x_DFCC_0094
# Under PostgreSQL's second, after which it would look for a deadlock and choose its own victim.
_WAIT_FOR_A_LOADS_ROW = "500ms"

# Each FROM is worked out before its SELECT, so one statement does it all. Limits end with the transaction.
_TAKE = """
    SELECT CASE WHEN pg_try_advisory_lock(%(loads)s) THEN pg_advisory_unlock(%(loads)s)
                ELSE set_config('lock_timeout', %(brief)s, true) IS NULL END
    FROM (SELECT pg_advisory_xact_lock(%(ledger)s) FROM set_config('lock_timeout', {limit}, true)) AS taken
"""
_JOIN = "SELECT pg_advisory_xact_lock_shared(%(loads)s) FROM set_config('lock_timeout', {limit}, true)"
_HELD_BY_A_LOAD = """
    SELECT 1 FROM pg_locks JOIN pg_database ON pg_database.oid = database
    WHERE datname = current_database() AND locktype = 'advisory' AND granted
      AND (objid::bigint, mode) IN ((%(ledger)s, 'ExclusiveLock'), (%(loads)s, 'ShareLock'))
    GROUP BY pid HAVING count(*) = 2
"""


def take() -> None:
    """While a load is open, the holder soon gives up on a locked row, since everyone waits behind it."""
    _ask(_TAKE)


def join_the_loads() -> None:
    _ask(_JOIN)


def is_held_by_a_load() -> bool:
    return _ask(_HELD_BY_A_LOAD)


def _ask(sql: str) -> bool:
    """A web request gives up after a while. A job or a command waits."""
    if connection.vendor != "postgresql":
        return False
    limit = "%(limit)s" if is_answering_a_request() else "current_setting('lock_timeout')"
    values: dict[str, int | str] = {
        "ledger": _LEDGER,
        "loads": _LOADS,
        "brief": _WAIT_FOR_A_LOADS_ROW,
        "limit": f"{settings.LOCK_WAIT_SECONDS}s",
    }
    with connection.cursor() as cursor:
        cursor.execute(sql.format(limit=limit), values)
        return cursor.fetchone() is not None
