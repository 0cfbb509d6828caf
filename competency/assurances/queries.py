"""Who must know a station's working rules, and how each of them stands, in a fixed number of statements."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import Count, Q
from django.utils import timezone

from competency.assurances import rostered, rules
from competency.assurances.attendance import Attendance
from competency.assurances.models import (
    USUAL_LEARNING_DAYS,
    Assurance,
    ShortLearning,
    WorkingRules,
    expecting,
    recent_learning,
)
from competency.assurances.rules import Amended, Assured, Lacking
from competency.certificates.models import Source
from core.dates import today
from core.staff.models import Person, Place
from core.staff.models.person import PersonQuerySet
from core.staff.posts import posts_in

# A person and a station, by their ids.
Pair = tuple[int, int]


@dataclass(frozen=True)
class Signatory:
    """One person at one station, on one day."""

    person: Person
    station: Place
    last: Assured | None
    amended_on: date | None
    away_since: date | None
    days_learnt: int
    days_needed: int
    learning_shortened: bool

    @property
    def lacking(self) -> Lacking | None:
        if self.last is None:
            return Lacking.NO_ASSURANCE
        return Lacking.ASSURANCE_DUE if self.amended_on or self.away_since else None

    @property
    def may_sign(self) -> bool:
        return bool(self.last) or self.learning_shortened or self.days_learnt >= self.days_needed


def assured_cadres(people: PersonQuerySet) -> PersonQuerySet:
    return people.in_service().filter(post__in=[post for cadre in rules.CADRES for post in posts_in(cadre)])


def expected_at(station_ids: Collection[int]) -> set[Pair]:
    """Those posted there, those with a duty to come there, and those who have lately been learning there."""
    staff = assured_cadres(Person.objects.all()).order_by()
    posted = staff.filter(place__among=list(station_ids)).values_list("pk", "place")
    coming, learning = (
        duties.filter(station__among=list(station_ids), person__in=staff).values_list("person", "station")
        for duties in (rostered.coming(), recent_learning())
    )
    return set(posted.union(coming, learning))


def signatories_at(station: Place) -> list[Signatory]:
    """Those who have yet to sign come first."""
    people = Person.objects.filter(pk__among=[pk for pk, _station in expected_at([station.pk])])
    return sorted(signatories(people, [station]), key=lambda each: (each.lacking is None, each.person.name))


def signatory(person: Person, station: Place) -> Signatory:
    return signatories([person], [station])[0]


def signatories(
    people: Iterable[Person], stations: Sequence[Place], day: date | None = None
) -> list[Signatory]:
    """Each of the people at each of the stations."""
    people, on = list(people), day or today()
    person_ids, station_ids = [each.pk for each in people], [each.pk for each in stations]
    theirs = Q(person__among=person_ids, station__among=station_ids)
    signed, attendance = _signed(theirs & Q(signed_on__lte=on)), Attendance(person_ids)
    editions = list(WorkingRules.objects.in_force(on).filter(station__among=station_ids))
    needed = {each.station_id: each.learning_days for each in reversed(editions)}
    amendments, learnt = [_as_amended(each) for each in editions], _days_learnt(theirs & Q(day__lte=on))
    shortened = set(ShortLearning.objects.not_voided().filter(theirs).values_list("person", "station"))

    def one(person: Person, station: Place) -> Signatory:
        pair = person.pk, station.pk
        last = signed.get(pair)
        return Signatory(
            person,
            station,
            last,
            amended_on=rules.unsigned_amendment(last, amendments, on) if last else None,
            away_since=_away_since(last, pair, on, attendance) if last else None,
            days_learnt=learnt.get(pair, 0),
            days_needed=needed.get(station.pk, USUAL_LEARNING_DAYS),
            learning_shortened=pair in shortened,
        )

    return [one(person, station) for person in people for station in stations]


def _away_since(last: Assured, pair: Pair, day: date, attendance: Attendance) -> date | None:
    return rules.away_since(
        last, day, attendance.most_days_away, lambda: attendance.last_before(*pair, day, ahead=False)
    )


def _signed(which: Q) -> dict[Pair, Assured]:
    """The latest of each. Paper has no time, so it counts as the last of its day."""
    rows = Assurance.objects.not_voided().filter(which).order_by()
    found = [
        (pk, Assured(station, on, at if source == Source.SIGNED else None))
        for pk, station, on, source, at in rows.values_list(
            "person", "station", "signed_on", "source", "entered_at"
        )
    ]
    found.sort(key=lambda row: (row[1].on, row[1].at is None, row[1].at))
    return {(pk, each.station_id): each for pk, each in found}


def _days_learnt(which: Q) -> dict[Pair, int]:
    begun = rostered.learning().filter(which, starts_at__lte=timezone.now())
    rows = begun.values_list("person", "station").annotate(days=Count("day", distinct=True))
    return {(pk, station): days for pk, station, days in rows}


def _as_amended(edition: WorkingRules) -> Amended:
    return Amended(edition.station_id, edition.in_force_on, edition.entered_at)


def yet_to_sign(editions: Sequence[WorkingRules]) -> list[set[int]]:
    """For each edition or amendment, the ids of those expected at its station who have not signed for it."""
    if not editions:
        return []
    stations, people = list({each.station_id for each in editions}), defaultdict(list)
    for pk, station in (expected := expected_at(stations)):
        people[station].append(pk)
    signed = _signed(Q(station__among=stations, person__among=list({pk for pk, _station in expected})))
    return [
        {
            pk
            for pk in people[each.station_id]
            if (last := signed.get((pk, each.station_id))) is None
            or rules.unsigned_amendment(last, [_as_amended(each)], each.in_force_on)
        }
        for each in editions
    ]


def own_signatories(person: Person) -> list[Signatory]:
    """The person at each station where they are expected, or may sign after shortened learning."""
    if person.cadre not in rules.CADRES:
        return []
    stations = list(Place.objects.stations().filter(expecting(person)))
    return signatories([person], stations) if stations else []


def to_read(station: Place) -> list[WorkingRules]:
    """The edition in force and its amendments, the latest first."""
    in_force = list(station.working_rules.in_force())
    edition = next((at for at, each in enumerate(in_force) if not each.is_amendment), len(in_force))
    return in_force[: edition + 1]


def to_do_for(person: Person) -> list[Signatory]:
    """Where the person has an assurance to sign, or is part of the way through learning."""
    return [each for each in own_signatories(person) if each.lacking and (each.may_sign or each.days_learnt)]
