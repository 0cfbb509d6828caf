"""Writing to the hash-chained ledger."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import Enum
from typing import TypeVar

from django.conf import settings
from django.db import connection, transaction
from django.utils import timezone

from core.audit.hashing import canonical
from core.audit.models import HASHED, Entry, Ledgered, entry_digest
from core.batches import batches
from core.bulk import insert_all, insert_rows
from core.outages import is_answering_a_request

_LOCK = 0x_DFCC_0093
_BATCH = 1000
_holding_lock = ContextVar("holding_ledger_lock", default=False)

R = TypeVar("R", bound=Ledgered)


class System(Enum):
    """Who acts when no person does."""

    COMMAND_LINE = "command line"
    JOB = "job"


@contextmanager
def writing() -> Iterator[None]:
    """The transaction of every ledgered write, as a `with` block or a decorator.

    A chain admits one writer at a time anyway. Taking its lock first, before any check, means that no
    check can be outdated by the time of the save, and that no two writers can deadlock.
    """
    with transaction.atomic():
        # On SQLite, BEGIN IMMEDIATE has already taken the lock.
        if connection.vendor == "postgresql" and not _holding_lock.get():
            _take_lock()
        held = _holding_lock.set(True)
        try:
            yield
        finally:
            _holding_lock.reset(held)


def _take_lock() -> None:
    """A web request gives up after a while. A job or a command waits."""
    with connection.cursor() as cursor:
        if is_answering_a_request():
            # FROM is worked out first, so one statement does both. The limit ends with the transaction.
            cursor.execute(
                "SELECT pg_advisory_xact_lock(%s) FROM set_config('lock_timeout', %s, true)",
                [_LOCK, f"{settings.LOCK_WAIT_SECONDS}s"],
            )
        else:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK])


def save(record: R, action: str, actor: Ledgered | System) -> R:
    """Saves a record and enters it. An existing record must have been read under the lock."""
    record.save()
    enter([record], action, actor)
    return record


def create_all(records: list[R], action: str, actor: Ledgered | System) -> list[R]:
    if records:
        insert_all(records)
        enter(records, action, actor)
    return records


def enter(records: Iterable[Ledgered], action: str, actor: Ledgered | System) -> None:
    """Adds an entry for each record, as it has just been saved."""
    if not _holding_lock.get():
        raise RuntimeError("The ledger is written only inside ledger.writing()")
    for batch in batches(_chained(records, action, actor), _BATCH):
        insert_rows(Entry, (*HASHED, "digest"), batch)


def _chained(
    records: Iterable[Ledgered], action: str, actor: Ledgered | System
) -> Iterator[tuple[object, ...]]:
    """Each entry as the fields of `HASHED`, then its digest."""
    number, previous = Entry.objects.order_by("-number").values_list("number", "digest").first() or (0, "")
    actor_id, actor_name = (None, actor.value) if isinstance(actor, System) else (actor.pk, str(actor))
    now = timezone.now()
    for record in records:
        number += 1
        subject = record._meta.label_lower, record.pk, record.about_id, canonical(record.snapshot())
        hashed = (number, now, actor_id, actor_name, action, *subject, previous)
        previous = entry_digest(hashed)
        yield (*hashed, previous)
