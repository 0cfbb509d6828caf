"""The days for which a person is of a station's operating staff, as their orders have it."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from django.db.models import Q

from core.dates import DAY
from core.staff.models import Move, MoveState, Person
from core.staff.orders.queries import posted_on


class Stay(NamedTuple):
    joins_on: date | None
    leaves_after: date | None


def moves_after(day: date, whose: Q) -> list[Move]:
    """Those to come, and those that took effect after the day: a roster looks back as well as ahead."""
    counted = Q(state=MoveState.COMING) | Q(state=MoveState.IN_EFFECT, day__gt=day)
    return list(Move.objects.filter(counted, whose))


def place_and_post(day: date, person: Person, moves: Sequence[Move]) -> tuple[int | None, str]:
    """`posted_on`, for a past day too. The moves are the person's own."""
    if since := next((move for move in moves if move.day > day and not move.is_coming), None):
        return since.from_place_id, since.from_post
    return posted_on(day, person, [move for move in moves if move.is_coming])


def stay_of(person: Person, station_id: int, first: date, last: date, moves: Sequence[Move]) -> Stay | None:
    """Their first stay that has any of these days in it."""

    def is_here(day: date) -> bool:
        place, post = place_and_post(day, person, moves)
        return place == station_id and bool(post)

    changes = sorted({move.day for move in moves} | ({person.left_on + DAY} if person.left_on else set()))
    begins = next((day for day in [first, *changes] if first <= day <= last and is_here(day)), None)
    if begins is None:
        return None
    ends = next((day - DAY for day in changes if day > begins and not is_here(day)), None)
    return Stay(begins if begins > first else None, ends)
