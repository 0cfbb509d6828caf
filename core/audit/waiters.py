"""A cap on the web threads that wait for the ledger's lock, so that some are always free for other work."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Condition

from core.audit import lock
from core.outages import Busy

# Of a process's eight threads. Safety actions have the places above the first number to themselves.
MOST, MOST_WITH_URGENT = 3, 6
# Short writes keep the queue moving, however many they are.
STALLED_AFTER_SECONDS = 1.5


class Waiters:
    def __init__(self) -> None:
        self.count, self._moved_at, self._changed = 0, 0.0, Condition()

    @contextmanager
    def place(self, *, urgent: bool) -> Iterator[None]:
        """Held while the lock is asked for. With none free, it waits only behind short writes."""
        most = MOST_WITH_URGENT if urgent else MOST
        if self.count >= most and lock.is_held_by_a_load():
            raise Busy
        self._join(most)
        try:
            yield
            self._moved_at = time.monotonic()
        finally:
            with self._changed:
                self.count -= 1
                self._changed.notify_all()

    def _join(self, most: int) -> None:
        with self._changed:
            while self.count >= most:
                patience = self._moved_at + STALLED_AFTER_SECONDS - time.monotonic()
                if patience <= 0:
                    raise Busy
                self._changed.wait(patience)
            if not self.count:
                self._moved_at = time.monotonic()
            self.count += 1


WAITERS = Waiters()
