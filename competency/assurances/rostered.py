"""What assurances need to know of duties. The roster is a higher floor, so it registers its readers."""

from collections.abc import Callable
from typing import Any, NamedTuple

from django.db.models import QuerySet


class Readers(NamedTuple):
    # Train duties that have not ended, stopped ones too.
    coming: Callable[[], QuerySet[Any]]
    # Learning duties, past and coming.
    learning: Callable[[], QuerySet[Any]]


_registered: list[Readers] = []


def register(readers: Readers) -> None:
    _registered[:] = [readers]


def coming() -> QuerySet[Any]:
    return _registered[0].coming().order_by()


def learning() -> QuerySet[Any]:
    return _registered[0].learning().order_by()
