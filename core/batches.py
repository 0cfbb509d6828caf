from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

T = TypeVar("T")


def batches(items: Iterable[T], size: int = 2000) -> Iterator[list[T]]:
    """Keeps memory flat, and an IN list within what any database accepts."""
    rest = iter(items)
    while batch := list(islice(rest, size)):
        yield batch
