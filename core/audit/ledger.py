"""Writing to the hash-chained ledger."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from contextvars import ContextVar
from enum import Enum
from tempfile import TemporaryFile
from typing import TypeVar

from django.conf import settings
from django.db import connection, transaction

from core.audit import acts, lock
from core.audit.drafts import Draft, Spool, chained, drafted
from core.audit.models import HASHED, Entry, Ledgered
from core.audit.waiters import WAITERS
from core.batches import batches
from core.bulk import copy_rows, insert_all, insert_rows
from core.outages import is_answering_a_request

_BATCH = 1000
_COLUMNS = (*HASHED, "digest")
# Where entries go: to the chain under the lock, or to a spool ahead of it. None outside a ledgered write.
_keeper: ContextVar[Callable[[Iterable[Draft]], None] | None] = ContextVar("ledger_keeper", default=None)
_opening_steps: list[Callable[[], None]] = []

T = TypeVar("T")
R = TypeVar("R", bound=Ledgered)


class System(Enum):
    """Who acts when no person does."""

    COMMAND_LINE = "command line"
    JOB = "job"


@contextmanager
def writing(*, urgent: bool = False, opening: bool = True) -> Iterator[None]:
    """The transaction of every ledgered write, as a `with` block or a decorator.

    A chain admits one writer at a time anyway. Taking its lock first, before any check, means that no
    check can be outdated by the time of the save, and that no two writers can deadlock.
    A safety action is `urgent`: it may still wait for the lock when other requests are turned away.
    A restore skips the `opening` steps, since the tables that they read may not exist yet.
    """
    if _keeper.get():
        with transaction.atomic():
            yield
        return
    with ExitStack() as stack:
        with _place_to_wait(urgent):
            stack.enter_context(transaction.atomic())
            lock.take()
        with _kept_by(_chain), acts.gathering():
            with acts.gathering(apart=True):
                for step in _opening_steps if opening else ():
                    step()
                acts.finish()
            yield
            acts.finish()


def on_opening(step: Callable[[], None]) -> Callable[[], None]:
    """Has each write begin with this step, under the lock: for what falls due with the passing of time."""
    _opening_steps.append(step)
    return step


@contextmanager
def writing_after(prepare: Callable[[], T], *, check: Callable[[], None]) -> Iterator[T]:
    """As `writing`, for a long load. On PostgreSQL, `prepare` runs in the transaction but ahead of the lock.

    It may only insert rows, or change those that it inserted, and none that a safety action could also
    insert. It must let any error through. `check` raises if what was read has changed; it runs under the
    lock, before any entry is made.
    """
    if connection.vendor != "postgresql" or _keeper.get():
        with writing():
            check()
            yield prepare()
        return
    with transaction.atomic(), TemporaryFile(dir=settings.DATA_DIR) as file, acts.gathering():
        lock.join_the_loads()
        spool = Spool(file)
        with _kept_by(spool.add):
            prepared = prepare()
        # Foreign keys would otherwise be checked at the commit, under the lock.
        connection.check_constraints()
        with writing():
            check()
            copy_rows(Entry, _COLUMNS, chained(spool))
            yield prepared


def _place_to_wait(urgent: bool) -> AbstractContextManager[None]:
    has_lock = connection.vendor == "sqlite" and connection.in_atomic_block
    return WAITERS.place(urgent=urgent) if is_answering_a_request() and not has_lock else nullcontext()


@contextmanager
def _kept_by(keeper: Callable[[Iterable[Draft]], None]) -> Iterator[None]:
    before = _keeper.set(keeper)
    try:
        yield
    finally:
        _keeper.reset(before)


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
    if not (keep := _keeper.get()):
        raise RuntimeError("The ledger is written only inside ledger.writing()")
    actor_id, name = (None, actor.value) if isinstance(actor, System) else (actor.pk, str(actor))
    keep(drafted(acts.noting(records, action, actor_id), action, actor_id, name))


def _chain(drafts: Iterable[Draft]) -> None:
    for batch in batches(chained(drafts), _BATCH):
        insert_rows(Entry, _COLUMNS, batch)
