"""What several parts of one home page ask, read once."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from django.utils import timezone

from competency.extensions.inbox import SIGNERS
from competency.extensions.models import Case
from competency.roster.eligibility.queries import OVERSEERS, blocked_among
from competency.roster.models import ROSTER_READERS, Duty, ShiftPost
from competency.roster.posts.queries import EmptyPost, Needs, left_empty
from competency.roster.rules import Kind, State
from competency.roster.sign_on.queries import Board, board_for
from competency.roster.stations.permissions import WRITERS, keeps
from competency.roster.stations.queries import shifts_at
from core.dates import DAY, today
from core.staff.models import Person, Place
from core.staff.posts import Cadre
from core.staff.roles import Role
from dfcc_training.portal.home.tally import Tally

LINE_READERS = tuple(role for role in ROSTER_READERS if role != Role.ADMIN)
MOST_STATIONS = 16
_TIMES = ("person", "station", "cadre", "starts_at", "ends_at")


@dataclass(eq=False)
class Reader:
    user: Person

    @cached_property
    def stations(self) -> list[Place]:
        """Section by section, in the order in which they were entered."""
        if not self.user.holds(*LINE_READERS):
            return []
        stations = Place.objects.stations().under(self.user, *LINE_READERS)
        stations = stations.select_related("parent").order_by("parent_id", "pk")
        return list(stations if self.user.holds(*WRITERS) else stations[: MOST_STATIONS + 1])

    @property
    def has_line(self) -> bool:
        return 0 < len(self.stations) <= MOST_STATIONS

    @cached_property
    def staff(self) -> Tally:
        return Tally(self.user)

    @cached_property
    def with_a_case(self) -> set[int]:
        """Those with an open case, in the places for which the reader signs."""
        cases = Case.objects.open().filter(person__place__within=self.user.place_ids(*SIGNERS))
        return set(cases.order_by().values_list("person", flat=True))

    @cached_property
    def board(self) -> Board:
        return board_for(self.user) if self.user.holds(*WRITERS) else Board([], [])

    @cached_property
    def stopped(self) -> dict[int, list[Duty]]:
        """By person, the soonest first."""
        by_person = defaultdict(list)
        if self.user.holds(*OVERSEERS):
            duties = Duty.objects.filter(station__within=self.user.place_ids(*OVERSEERS))
            for duty in blocked_among(duties).only(*_TIMES):
                by_person[duty.person_id].append(duty)
        return dict(by_person)

    @cached_property
    def kept(self) -> dict[int, Place]:
        """The stations whose roster they write."""
        return {station.pk: station for station in self.stations if keeps(self.user, station)}

    @cached_property
    def unmanned(self) -> dict[int, list[EmptyPost]]:
        """Today's and tomorrow's shifts, by station."""
        posts = _posts_at([station.pk for station in self.stations] if self.has_line else list(self.kept))
        if not posts:
            return {}
        shifts, duties, day, now = shifts_at(posts), self._worked_at(list(posts)), today(), timezone.now()
        return {pk: left_empty(Needs(shifts[pk], posts[pk]), duties[pk], day, day + DAY, now) for pk in posts}

    def _worked_at(self, stations: list[int]) -> dict[int, list[Duty]]:
        near = Duty.objects.filter(station__in=stations, day__lte=today() + 2 * DAY, kind=Kind.OPERATING)
        if set(self.user.place_ids(*LINE_READERS)) <= set(self.user.place_ids(*OVERSEERS)):
            stopped = {duty.pk for duties in self.stopped.values() for duty in duties}
        else:
            stopped = set(blocked_among(near).values_list("pk", flat=True))
        by_station = defaultdict(list)
        for duty in near.not_ended().filter(state=State.ACTIVE).only(*_TIMES):
            if duty.pk not in stopped:
                duty.status = State.ACTIVE
                by_station[duty.station_id].append(duty)
        return by_station


def _posts_at(stations: list[int]) -> dict[int, dict[str, dict[Cadre, int]]]:
    posts: dict[int, dict[str, dict[Cadre, int]]] = {}
    for post in ShiftPost.objects.filter(station__in=stations, number__gt=0):
        posts.setdefault(post.station_id, {}).setdefault(post.code, {})[Cadre(post.cadre)] = post.number
    return posts
