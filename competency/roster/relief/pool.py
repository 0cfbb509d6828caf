"""The unit's staff, and who of them could take each of some shifts, in a fixed number of statements.

Of each it tells the name, post, place, availability and assurance there, all that a keeper may know.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cache, cached_property

from django.db.models import Q
from django.utils import timezone

from competency.assurances.models import Assurance
from competency.assurances.rules import CADRES as ASSURED_CADRES
from competency.assurances.rules import Lacking
from competency.requirements.rules import Work
from competency.requirements.service_record import service_records
from competency.roster import gate
from competency.roster.cautions import queries as cautions
from competency.roster.cautions.queries import Booked, Caution
from competency.roster.cautions.rules import Workload
from competency.roster.models import ReserveKind, SignOn, reserve_kind
from competency.roster.relief.openings import Opening
from competency.roster.relief.rules import Nearness, Obstacle, nearness_of, obstacle_to, takes_rest
from competency.roster.rules import Kind
from competency.roster.stations import permissions
from core.dates import DAY, day_of
from core.staff.models import Person, Place
from core.staff.orders.queries import by_person, coming_moves, posted_on
from core.staff.posts import CADRE_OF
from core.staff.roles import PlaceKind

# No duty, and no rest between two, is longer than a day.
CLOSE_BY = 3 * DAY
_NEARNESS = {each: place for place, each in enumerate(Nearness)}


@dataclass(slots=True)
class Candidate:
    person: Person
    nearness: Nearness
    takes_rest_day: bool
    # False where the rest day is on a roster that the asker does not keep.
    may_give: bool
    cautions: list[Caution] = field(default_factory=list)
    # Whether they hold an assurance there. None for a cadre that needs none.
    knows_station: bool | None = None
    reserve: ReserveKind | None = None

    @property
    def group(self) -> tuple[bool, Nearness]:
        return self.knows_station is False, self.nearness

    @property
    def preference(self) -> tuple[int, int, int]:
        return int(self.knows_station is False), _NEARNESS[self.nearness], int(not self.reserve)


def really_worked(people: Collection[int]) -> dict[int, list[Booked]]:
    """Work runs until the handover, whatever the roster says, and rest begins only then."""
    now, found = timezone.now(), defaultdict(list)
    lately = SignOn.objects.filter(Q(is_open=True) | Q(handover__at__gt=now - CLOSE_BY)).not_voided()
    for pk, station, since, until in lately.filter(person__among=people).values_list(
        "person", "station", "at", "handover__at"
    ):
        ends_at = until or now + timedelta(minutes=1)
        found[pk].append(Booked(station, Kind.OPERATING, day_of(since), since, ends_at))
    return found


class Pool:
    """`fit` and `ruled_out` have an entry for each opening, in their order."""

    def __init__(self, user: Person, openings: Sequence[Opening], without: Collection[int] = ()) -> None:
        self.user, self.openings, self.limits = user, openings, cautions.current_limits()
        self._kept, stations = permissions.stations_kept_by(user), {each.station.pk for each in openings}
        for each in openings:
            if each.station.pk not in self._kept:
                permissions.check_keeper(user, each.station)
        staff = _staff(user, openings)
        self.people = {each.pk: each for found in staff.values() for each in found if each.pk not in without}
        self._days = [each.day for each in openings]
        self.booked = cautions.booked_around(list(self.people), min(self._days), max(self._days))
        self._worked, self._records = really_worked(list(self.people)), service_records(self.people, stations)
        self._assured = _first_assured(list(self.people), stations)
        self._moves = by_person(coming_moves(people=list(self.people)))
        self._effects = cache(self._effects_of)
        self.fit: list[list[Candidate]] = [[] for _each in openings]
        self.ruled_out: list[Counter[Obstacle]] = [Counter() for _each in openings]
        for (station_id, cadre), found in staff.items():
            at = [
                n for n, each in enumerate(openings) if (each.station.pk, each.cadre) == (station_id, cadre)
            ]
            self._judge([each for each in found if each.pk in self.people], at)

    def _judge(self, staff: list[Person], positions: list[int]) -> None:
        """For one cadre's openings at one station. Most people are cleared from the first to the last."""
        alike = [self.openings[at] for at in positions]
        starts_at, ends_at = min(each.starts_at for each in alike), max(each.ends_at for each in alike)
        whole = replace(alike[0], starts_at=starts_at, ends_at=ends_at)
        for person, cleared in zip(staff, self._cleared([(each, whole) for each in staff]), strict=True):
            allowed = [True] * len(alike) if cleared else self._cleared([(person, each) for each in alike])
            obstacles, rests = self._in_the_way(person.pk)
            if person.pk in self._moves:
                obstacles |= {at: Obstacle.MOVED for at in positions if self._has_moved(person, at)}
            nearness, reserve = nearness_of(person.place, whole.station), reserve_kind(person)
            assured_on = self._assured.get((person.pk, whole.station.pk), date.max)
            for at, opening, may_work in zip(positions, alike, allowed, strict=True):
                if person.pk == opening.holder_id:
                    continue
                if obstacle := obstacles.get(at) if may_work else Obstacle.NOT_COVERED:
                    self.ruled_out[at][obstacle] += 1
                    continue
                knows = assured_on <= self._days[at] if whole.cadre in ASSURED_CADRES else None
                may_give = at not in rests or rests[at] in self._kept
                self.fit[at].append(Candidate(person, nearness, at in rests, may_give, [], knows, reserve))

    def _has_moved(self, person: Person, at: int) -> bool:
        """By an order, to another cadre, or to any place but the one that wants them."""
        opening = self.openings[at]
        place, post = posted_on(self._days[at], person, self._moves[person.pk])
        return place not in (person.place_id, opening.station.pk) or CADRE_OF.get(post) != opening.cadre

    def _cleared(self, asked: list[tuple[Person, Opening]]) -> list[bool]:
        duties = [opening.as_duty_of(person) for person, opening in asked]
        return [verdict.allowed for verdict in gate.check_duties(duties, self._records)]

    def _in_the_way(self, pk: int) -> tuple[dict[int, Obstacle], dict[int, int]]:
        """By opening: the person's obstacle, and the station whose roster has their rest day."""
        obstacles: dict[int, Obstacle] = {}
        rests: dict[int, int] = {}
        for other in (*self.booked[pk], *self._worked[pk]):
            for at, obstacle in self._effects(Booked(0, *other[1:])):
                if obstacle is None:
                    rests[at] = other.station_id
                elif obstacles.get(at, Obstacle.NOT_RESTED) == Obstacle.NOT_RESTED:
                    obstacles[at] = obstacle
        return obstacles, rests

    def _effects_of(self, other: Booked) -> list[tuple[int, Obstacle | None]]:
        """Worked out once for each shift of each day, however many people work it."""
        near = (
            at
            for at, day in enumerate(self._days)
            if abs(day - other.day) <= CLOSE_BY or other.ends_at - other.starts_at > DAY
        )
        judged = ((at, obstacle_to(self.openings[at], [other], self.limits.rest_between)) for at in near)
        return [(at, found) for at, found in judged if found or takes_rest(self.openings[at], other)]

    def cautions_of(self, pk: int, taken: Sequence[Opening]) -> list[list[Caution]]:
        """Of someone whose record is closed to the user, only hours and this station's own register."""
        load, found = Workload([*self.booked[pk], *taken], self.limits), []
        for each in taken:
            gaps = self._records[pk].warnings(Work(each.cadre, each.starts_at, each.ends_at, each.station.pk))
            told = [gap for gap in gaps if pk in self._readable or gap.reason in Lacking]
            hours = cautions.about_hours(load.strain_of(each), self.limits)
            found.append([*hours, *map(cautions.about_requirement, told)])
        return found

    @cached_property
    def _readable(self) -> set[int]:
        people = Person.objects.visible_to(self.user).filter(pk__among=list(self.people))
        return set(people.values_list("pk", flat=True))


def _staff(user: Person, openings: Sequence[Opening]) -> dict[tuple[int, str], list[Person]]:
    """By station and cadre. Stations of one unit share one reading."""

    @cache
    def of(unit: Place, cadre: str) -> list[Person]:
        people = Person.objects.findable_by(user).in_service().of_cadre(cadre).posted_in(unit)
        return list(people.select_related("place", "reserve").order_by("name", "pk"))

    stations = Place.objects.filter(pk__in={each.station.pk for each in openings})
    units = {
        each.pk: each.enclosing(PlaceKind.UNIT) or each for each in stations.select_related("parent__parent")
    }
    return {(each.station.pk, each.cadre): of(units[each.station.pk], each.cadre) for each in openings}


def _first_assured(people: list[int], stations: set[int]) -> dict[tuple[int, int], date]:
    signed = Assurance.objects.not_voided().filter(station__in=stations, person__among=people)
    rows = signed.order_by("-signed_on").values_list("person", "station", "signed_on")
    return {(person, station): day for person, station, day in rows}
