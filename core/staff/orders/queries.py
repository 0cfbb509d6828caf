from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date
from typing import NamedTuple

from django.db.models import Q

from core.staff.models import Move, Person, Place


def coming_moves(
    *, people: Collection[int] | None = None, places: Collection[int | None] | None = None
) -> list[Move]:
    """In one statement, the earliest first. With neither argument, the whole railway's.

    `places` takes in every move of whoever is posted in or below one of them, or is ordered to be.
    """
    moves = Move.objects.coming()
    if people is not None:
        moves = moves.filter(person__among=list(people))
    if places is not None:
        joining = Move.objects.coming().filter(place__within=places).values("person")
        moves = moves.filter(Q(person__place__within=places) | Q(person__in=joining))
    return list(moves.select_related("person", "place__parent__parent", "from_place"))


def by_person(moves: Iterable[Move]) -> defaultdict[int, list[Move]]:
    theirs = defaultdict(list)
    for move in moves:
        theirs[move.person_id].append(move)
    return theirs


def posted_on(day: date, person: Person, moves: Iterable[Move]) -> tuple[int | None, str]:
    """The id of their place, and their post, on a day to come. Out of service they have neither."""
    if person.left_on and person.left_on < day:
        return None, ""
    place, post = person.place_id, person.post
    for move in moves:
        if move.person_id == person.pk and move.day <= day:
            place, post = move.place_id or place, post if move.post is None else move.post
    return place, post


class Withdrawn(NamedTuple):
    """The duties to come that one move has taken off one station's roster."""

    move_id: int
    station: Place
    duties: int
    first_day: date
    last_day: date
    # Where the reader finds relievers for them. Empty for one who keeps no roster there.
    relief_address: str
