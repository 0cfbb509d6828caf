"""What an order would bring about, found by entering it and taking it back."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from django.db import transaction

from core.audit import ledger
from core.dates import today
from core.staff.effects import Rehearsal
from core.staff.models import Move, Person, Place, Strength
from core.staff.posts import CADRE_OF, Cadre
from core.staff.roles import PlaceKind
from core.staff.signals import strength_asked


class Team(NamedTuple):
    station: Place
    cadre: Cadre
    day: date


class Manning(NamedTuple):
    team: Team
    before: int
    after: int
    minimum: int


@dataclass(frozen=True)
class Review:
    moves: list[tuple[Move, list[str]]]
    strengths: list[Manning]

    @property
    def lines(self) -> list[str]:
        """All that it shows. If any has changed by the time of saving, it is shown again."""
        return [
            *(line for _move, lines in self.moves for line in lines),
            *(f"{move.person} {move}" for move, _lines in self.moves),
            *(f"{each.team.station} {each.team.cadre} {each[1:]}" for each in self.strengths),
        ]


def review_of(change: Callable[[], Sequence[Move]], people: Iterable[Person]) -> Review:
    """A change that would be refused is refused here too."""
    with ledger.writing():
        with transaction.atomic():
            rehearsal, moves = Rehearsal(people), change()
            said = [(move, rehearsal.effects_on(move.person_id, move)) for move in moves]
            teams = sorted({team for move in moves for team in _teams_of(move)}, key=_in_order)
            after = _cleared(teams)
            transaction.set_rollback(True)
        before = _cleared(teams)
    stored = Strength.objects.filter(station__in={team.station for team in teams})
    minimums = {(each.station_id, each.cadre): each.minimum for each in stored}
    strengths = [
        Manning(team, before[team], after[team], minimums.get((team.station.pk, team.cadre), 0))
        for team in teams
    ]
    return Review(said, strengths)


def _teams_of(move: Move) -> Iterator[Team]:
    left = move.from_place, CADRE_OF.get(move.from_post)
    joined = move.place or move.from_place, CADRE_OF.get(move.from_post if move.post is None else move.post)
    for place, cadre in (left, joined) if left != joined or move.retires else ():
        if place and place.kind == PlaceKind.STATION and cadre:
            yield Team(place, cadre, max(move.day, today()))


def _in_order(team: Team) -> tuple[str, str, date]:
    return team.station.code, team.cadre, team.day


def _cleared(teams: list[Team]) -> dict[Team, int]:
    answers: list[tuple[Any, Any]] = strength_asked.send(Move, teams=teams)
    return {team: count for _receiver, counts in answers for team, count in counts.items()}
