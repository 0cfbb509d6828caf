"""Telling a database that is busy or away, or a full disk, which passes, from a fault in our own code."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import StrEnum

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection

from core.errors import Unavailable

# Not a setting of the process, since `serve` answers people and runs jobs in one.
_turned_away: ContextVar[list[Unavailable] | None] = ContextVar("turned_away", default=None)

_SPARE_WAIT_MS = 2000
_SQLITE_BUSY = (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED)
_SQLITE_AWAY = (sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR)
# The beginnings of PostgreSQL's codes: rolled back, or no lock; then no connection, no room, or stopped.
_POSTGRES_BUSY = ("40", "55P03")
_POSTGRES_AWAY = ("08", "53", "57")
_DISK_REFUSES = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS)


class Outage(StrEnum):
    # The write never began, or was undone.
    BUSY = "busy"
    # The link may have broken just after a commit, so a write's fate is unknown.
    AWAY = "unavailable"
    # A file could not be written.
    NO_ROOM = "storage_unavailable"


class Busy(OperationalError):
    """Too many requests already wait for the ledger, so this one did not begin its write."""


def outage_behind(error: BaseException | None) -> Outage | None:
    """Looks through errors raised in its wake, as Django reports an unsaved sign-in as a bad request."""
    while error and not isinstance(error, OperationalError | InterfaceError):
        if _is_from_the_disk(error):
            return Outage.NO_ROOM
        error = error.__context__
    if isinstance(error, Busy):
        return Outage.BUSY
    return _outage_of(error.__cause__) if error and error.__cause__ else None


def _is_from_the_disk(error: BaseException) -> bool:
    if isinstance(error, PermissionError):
        return str(error.filename).startswith(str(settings.DATA_DIR))
    return isinstance(error, OSError) and error.errno in _DISK_REFUSES


def _outage_of(driver_error: BaseException) -> Outage | None:
    if isinstance(driver_error, sqlite3.Error):
        # The low byte is the kind, and the rest is detail.
        kind = getattr(driver_error, "sqlite_errorcode", 0) & 0xFF
        return Outage.BUSY if kind in _SQLITE_BUSY else Outage.AWAY if kind in _SQLITE_AWAY else None
    state = getattr(driver_error, "sqlstate", None)
    # With no code, the server never answered.
    if state is None or state.startswith(_POSTGRES_AWAY):
        return Outage.AWAY
    return Outage.BUSY if state.startswith(_POSTGRES_BUSY) else None


@contextmanager
def brief_wait(milliseconds: int) -> Iterator[None]:
    """On SQLite a long import holds up every write. On PostgreSQL it locks only what it writes."""
    if connection.vendor != "sqlite":
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA busy_timeout")
        (usual,) = cursor.fetchone()
        cursor.execute(f"PRAGMA busy_timeout = {min(usual, milliseconds)}")
        try:
            yield
        finally:
            cursor.execute(f"PRAGMA busy_timeout = {usual}")


@contextmanager
def unless_busy() -> Iterator[None]:
    """For a small write that the request can do without, when the database is busy or away."""
    try:
        with brief_wait(_SPARE_WAIT_MS):
            yield
    except (OperationalError, InterfaceError) as error:
        if not outage_behind(error):
            raise


@contextmanager
def answering_a_request() -> Iterator[list[Unavailable]]:
    """In here, it is better to say that the database is busy than to wait for as long as it takes.

    Gives the list to which `turn_away` adds.
    """
    refusals: list[Unavailable] = []
    before = _turned_away.set(refusals)
    try:
        yield refusals
    finally:
        _turned_away.reset(before)


def is_answering_a_request() -> bool:
    return _turned_away.get() is not None


def turn_away(refusal: Unavailable) -> Unavailable:
    """Makes the answer a 503, even where a form catches the refusal to show it beside what was typed."""
    if (refusals := _turned_away.get()) is not None:
        refusals.append(refusal)
    return refusal
