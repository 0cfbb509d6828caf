"""An act is all that one outermost `ledger.writing()` does. A higher floor can ask to hear of it whole."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple, TypeVar

from django.db import transaction

T = TypeVar("T")


class Step(NamedTuple):
    record: object
    action: str
    # Empty where no person acted.
    actor_id: int | None


Watcher = Callable[[Sequence[Step]], None]

_watchers: list[Watcher] = []
_watched: set[type] = set()
_steps: ContextVar[list[Step] | None] = ContextVar("steps_of_the_act", default=None)


def watch(watcher: Watcher, *models: type) -> None:
    """It is called last in each act that wrote such records, in its transaction and under the lock.

    A step may since have been rolled back to a savepoint, so the watcher must ask the database.
    """
    _watchers.append(watcher)
    _watched.update(models)


@contextmanager
def gathering(*, apart: bool = False) -> Iterator[None]:
    """Carries on the act in hand, if there is one and this is not `apart` from it."""
    steps = None if apart else _steps.get()
    before = _steps.set([] if steps is None else steps)
    try:
        yield
    finally:
        _steps.reset(before)


def noting(records: Iterable[T], action: str, actor_id: int | None = None) -> Iterator[T]:
    """Passes the records on, and keeps those that are watched."""
    steps = _steps.get()
    for record in records:
        if steps is not None and type(record) in _watched:
            steps.append(Step(record, action, actor_id))
        yield record


def finish() -> None:
    """Ends the act. Whatever the transaction writes after this is another."""
    if (steps := _steps.get()) and not transaction.get_rollback():
        done = steps.copy()
        for watcher in _watchers:
            watcher(done)
        steps.clear()
