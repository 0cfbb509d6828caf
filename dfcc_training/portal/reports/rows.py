"""Rows that can be counted, paged and run through without ever being held all at once."""

import heapq
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from operator import itemgetter
from typing import Any, TypeAlias

from django.db.models import QuerySet

from core.batches import batches

Row: TypeAlias = dict[str, Any]
BATCH = 1000


class Listing(ABC):
    """What a paginator needs."""

    @abstractmethod
    def __iter__(self) -> Iterator[Row]: ...

    @abstractmethod
    def count(self) -> int: ...

    def __getitem__(self, window: slice) -> list[Row]:
        return list(islice(self, window.start, window.stop))


@dataclass
class Rows(Listing):
    """`build` makes a row of each record in a batch. Without `keep`, the database counts and pages."""

    records: QuerySet[Any]
    build: Callable[[list[Any]], Iterable[Row]]
    keep: Callable[[Row], bool] | None = None

    def __iter__(self) -> Iterator[Row]:
        for batch in batches(self.records.iterator(BATCH), BATCH):
            yield from filter(self.keep, self.build(batch))

    def count(self) -> int:
        return sum(1 for _row in self) if self.keep else self.records.count()

    def __getitem__(self, window: slice) -> list[Row]:
        return super().__getitem__(window) if self.keep else list(self.build(list(self.records[window])))


@dataclass
class Merged(Listing):
    """Parts that are each in the order of one column already."""

    parts: Sequence[Rows]
    by: str
    reverse: bool = False

    def __iter__(self) -> Iterator[Row]:
        return iter(heapq.merge(*self.parts, key=itemgetter(self.by), reverse=self.reverse))

    def count(self) -> int:
        return sum(part.count() for part in self.parts)

    def __getitem__(self, window: slice) -> list[Row]:
        if window.stop > BATCH:
            return super().__getitem__(window)
        firsts = (part[0 : window.stop] for part in self.parts)
        return list(heapq.merge(*firsts, key=itemgetter(self.by), reverse=self.reverse))[window]


@dataclass
class Chained(Listing):
    """One part after another."""

    parts: Sequence[Rows]

    @cached_property
    def _sizes(self) -> list[int]:
        return [part.count() for part in self.parts]

    def __iter__(self) -> Iterator[Row]:
        return chain.from_iterable(self.parts)

    def count(self) -> int:
        return sum(self._sizes)

    def __getitem__(self, window: slice) -> list[Row]:
        rows: list[Row] = []
        start, stop = window.start, window.stop
        for part, size in zip(self.parts, self._sizes, strict=True):
            if start < size and stop > 0:
                rows += part[max(start, 0) : stop]
            start, stop = start - size, stop - size
        return rows
