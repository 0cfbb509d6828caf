"""Approved leave. The roster is a higher floor, so it registers the reader."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from datetime import date

# Takes people, and gives each person and day of leave from today on.
Reader = Callable[[Collection[int]], Iterable[tuple[int, date]]]
_readers: list[Reader] = []


def register(reader: Reader) -> None:
    _readers.append(reader)


def leave_of(person_ids: Collection[int]) -> dict[int, frozenset[date]]:
    days = defaultdict(set)
    for reader in _readers:
        for pk, day in reader(person_ids):
            days[pk].add(day)
    return {pk: frozenset(found) for pk, found in days.items()}
