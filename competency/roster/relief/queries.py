"""The people who could take a post, in a fixed number of statements.

Of each it tells the name, post, place, availability and assurance there, all that a keeper may know.
"""

from collections import Counter
from dataclasses import dataclass, field
from datetime import timedelta

from django.db.models import Q
from django.utils import timezone

from competency.assurances.queries import assured_at
from competency.assurances.rules import CADRES as ASSURED_CADRES
from competency.assurances.rules import Lacking
from competency.requirements.rules import Work
from competency.requirements.service_record import service_records
from competency.roster import gate
from competency.roster.cautions.queries import (
    Booked,
    Caution,
    about_hours,
    about_requirement,
    booked_around,
    current_limits,
)
from competency.roster.cautions.rules import Limits, Workload
from competency.roster.models import SignOn
from competency.roster.relief.openings import Opening
from competency.roster.relief.rules import Nearness, Obstacle, obstacle_to, rank, takes_rest
from competency.roster.rules import Kind
from competency.roster.stations import permissions
from core.dates import DAY, day_of
from core.staff.models import Person, Place
from core.staff.roles import PlaceKind

MOST_OFFERED = 12
# No duty, and no rest between two, is longer than a day.
_CLOSE_BY = 3 * DAY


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

    @property
    def group(self) -> tuple[bool, Nearness]:
        return self.knows_station is False, self.nearness


@dataclass(frozen=True, slots=True)
class Offer:
    opening: Opening
    # The best first, and no more than MOST_OFFERED of all who `fit`.
    candidates: list[Candidate]
    fit: int
    # How many of the unit's staff of this cadre each obstacle rules out.
    ruled_out: list[tuple[Obstacle, int]]


def offer_for(user: Person, opening: Opening) -> Offer:
    permissions.check_keeper(user, opening.station)
    limits, staff = current_limits(), _staff(user, opening)
    booked = booked_around([person.pk for person in staff], opening.day, opening.day, reach=_CLOSE_BY)
    for person_id, worked in _really_worked(staff):
        booked[person_id].append(worked)
    obstacles = {person.pk: obstacle_to(opening, booked[person.pk], limits.rest_between) for person in staff}
    obstacles |= dict.fromkeys(_uncovered(staff, opening), Obstacle.NOT_COVERED)
    kept = permissions.stations_kept_by(user)
    fit = [_candidate(each, opening, booked[each.pk], kept) for each in staff if not obstacles[each.pk]]
    _mark_who_knows(fit, opening)
    fit.sort(
        key=lambda each: (not each.knows_station, rank(each.nearness, takes_rest_day=each.takes_rest_day))
    )
    # Names that cannot be tapped must not crowd out those that can.
    chosen = {each.person.pk for each in sorted(fit, key=lambda each: not each.may_give)[:MOST_OFFERED]}
    best = [each for each in fit if each.person.pk in chosen]
    _add_cautions([each for each in best if each.may_give], opening, limits)
    _add_warnings(best, opening, user)
    counts = Counter(obstacles.values())
    return Offer(opening, best, len(fit), [(each, counts[each]) for each in Obstacle if counts[each]])


def _staff(user: Person, opening: Opening) -> list[Person]:
    unit = opening.station.enclosing(PlaceKind.UNIT) or opening.station
    people = Person.objects.findable_by(user).in_service().of_cadre(opening.cadre).posted_in(unit)
    return [person for person in people.select_related("place") if person.pk != opening.holder_id]


def _really_worked(staff: list[Person]) -> list[tuple[int, Booked]]:
    """Work runs until the handover, whatever the roster says, and rest begins only then."""
    now = timezone.now()
    lately = SignOn.objects.filter(Q(handover=None) | Q(handover__at__gt=now - _CLOSE_BY), person__in=staff)
    return [
        (person, Booked(station, Kind.OPERATING, day_of(since), since, until or now + timedelta(minutes=1)))
        for person, station, since, until in lately.values_list("person", "station", "at", "handover__at")
    ]


def _uncovered(staff: list[Person], opening: Opening) -> list[int]:
    verdicts = gate.check_duties([opening.as_duty_of(person) for person in staff])
    return [person.pk for person, verdict in zip(staff, verdicts, strict=True) if not verdict.allowed]


def _candidate(person: Person, opening: Opening, booked: list[Booked], kept: set[int]) -> Candidate:
    rest_at = {other.station_id for other in booked if takes_rest(opening, other)}
    return Candidate(person, _nearness(person.place, opening.station), bool(rest_at), rest_at <= kept)


def _mark_who_knows(candidates: list[Candidate], opening: Opening) -> None:
    if opening.cadre in ASSURED_CADRES:
        people = [each.person.pk for each in candidates]
        assured = assured_at(opening.station, people, day_of(opening.starts_at))
        for each in candidates:
            each.knows_station = each.person.pk in assured


def _nearness(place: Place | None, station: Place) -> Nearness:
    if place == station:
        return Nearness.STATION
    in_section = place is not None and station.parent_id in (place.pk, place.parent_id)
    return Nearness.SECTION if in_section else Nearness.UNIT


def _add_cautions(candidates: list[Candidate], opening: Opening, limits: Limits) -> None:
    booked = booked_around([each.person.pk for each in candidates], opening.day, opening.day)
    for each in candidates:
        strain = Workload([*booked[each.person.pk], opening], limits).strain_of(opening)
        each.cautions = list(about_hours(strain, limits))


def _add_warnings(candidates: list[Candidate], opening: Opening, user: Person) -> None:
    """Of someone whose record is closed to the user, only what concerns this station's own register."""
    people = [each.person.pk for each in candidates]
    records = service_records(people, [opening.station.pk])
    readable = set(Person.objects.visible_to(user).filter(pk__among=people).values_list("pk", flat=True))
    work = Work(opening.cadre, opening.starts_at, opening.ends_at, opening.station.pk)
    for each in candidates:
        gaps = records[each.person.pk].warnings(work)
        each.cautions += [
            about_requirement(gap) for gap in gaps if each.person.pk in readable or gap.reason in Lacking
        ]
