"""Filling a station's roster from a rotation pattern."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date

from django.db.models import Q
from django.utils.translation import gettext as _

from competency.requirements.rules import Work
from competency.requirements.service_record import service_records
from competency.roster.duties.batch import Filled
from competency.roster.duties.wanted import Wanted
from competency.roster.models import Duty, Route
from competency.roster.rotation.orders import fill_as_ordered, why_not
from competency.roster.rotation.rules import Manning, first_steps, read_pattern, step_reached
from competency.roster.rules import PERSONAL, Kind, State, label_of
from competency.roster.stations import permissions
from competency.roster.stations.queries import shifts_of
from core.dates import DAY, end_of, start_of
from core.errors import Refusal
from core.staff.models import Actor, Person, Place
from core.staff.models.person import PersonQuerySet
from core.staff.orders.queries import by_person, coming_moves

MOST_DAYS = 93
MOST_PEOPLE = 200


def crew_of(station: Place) -> PersonQuerySet:
    return Person.objects.in_service().filter(place=station).exclude(post="").order_by("post", "name", "pk")


def fill_by_rotation(
    *,
    actor: Actor,
    station: Place,
    people: Sequence[Person],
    pattern: str,
    first_day: date,
    last_day: date,
    dry_run: bool = False,
    route: Route = Route.SERVER,
) -> Filled:
    permissions.check_keeper(actor, station)
    codes = read_pattern(pattern, shifts_of(station))
    days = _days(first_day, last_day)
    crew = _crew(station, people)
    steps = _first_steps(station, crew, codes, days)
    wanted = [
        Wanted(person, station, day, codes[(steps[person.pk] + number) % len(codes)])
        for person in crew
        for number, day in enumerate(days)
    ]
    return fill_as_ordered(actor=actor, wanted=wanted, since=first_day, dry_run=dry_run, route=route)


def _days(first_day: date, last_day: date) -> list[date]:
    count = (last_day - first_day).days + 1
    if count < 1:
        raise Refusal("bad_range", _("The last day cannot be before the first."), field="last_day")
    if count > MOST_DAYS:
        message = _("Fill at most %(most)s days at a time.") % {"most": MOST_DAYS}
        raise Refusal("bad_range", message, field="last_day")
    return [first_day + number * DAY for number in range(count)]


def _crew(station: Place, people: Sequence[Person]) -> list[Person]:
    """In the grid's order, so that the same people always get the same steps."""
    if len(people) > MOST_PEOPLE:
        message = _("Tick at most %(most)s people at a time.") % {"most": MOST_PEOPLE}
        raise Refusal("too_many", message, field="people")
    crew = [person for person in crew_of(station) if person in people]
    if stranger := next((person for person in people if person not in crew), None):
        message = _("%(person)s is not among this station's operating staff.") % {"person": stranger}
        raise Refusal("not_of_station", message, field="people")
    return crew


def _first_steps(station: Place, crew: list[Person], pattern: list[str], days: list[date]) -> dict[int, int]:
    """Those already on the pattern carry on with it. The rest of each cadre are staggered around them."""
    size, first, shifts = len(pattern), days[0], shifts_of(station)
    near = Duty.objects.on_roster().filter(day__range=(first - size * DAY, max(days[-1], first + size * DAY)))
    duties = list(near.filter(Q(person__in=crew) | Q(station=station)))
    codes = {(duty.person_id, (duty.day - first).days): duty.code for duty in duties}
    free = _free_days(station, crew, days, duties)
    others: defaultdict[str | None, Manning] = defaultdict(Counter)
    for duty in duties:
        if duty.person_id not in free and duty.state == State.ACTIVE and duty.day >= first:
            others[duty.cadre][(duty.day - first).days, label_of(duty.code, duty, shifts)] += 1
    working = {code for code, shift in shifts.items() if shift.kind == Kind.OPERATING}
    steps: dict[int, int] = {}
    for cadre in {person.cadre for person in crew}:
        theirs = {person.pk: free[person.pk] for person in crew if person.cadre == cadre}
        reached = {
            pk: step
            for pk in theirs
            # The turn just before counts most. Failing that, a first turn that is already filled.
            for turn in (range(size), range(-size, 0))
            if (step := step_reached(pattern, [codes.get((pk, day), "") for day in turn])) is not None
        }
        steps |= first_steps(pattern, working, theirs, reached, others[cadre])
    return steps


def _free_days(
    station: Place, crew: list[Person], days: list[date], duties: list[Duty]
) -> dict[int, list[int]]:
    """The days, counted from 0, on which each has cover and has nothing of their own, such as leave."""
    away = {(duty.person_id, duty.day) for duty in duties if duty.kind in PERSONAL}
    records, ends, free = service_records(person.pk for person in crew), [end_of(day) for day in days], {}
    moves = by_person(coming_moves(people=[person.pk for person in crew]))
    for person in crew:
        gaps = records[person.pk].gaps(Work(person.cadre or "", start_of(days[0]), ends[-1], station.pk))
        free[person.pk] = [
            number
            for number, day in enumerate(days)
            if (person.pk, day) not in away
            and not why_not(Wanted(person, station, day), moves[person.pk])
            and not any(gap.starts_at < ends[number] <= gap.ends_at for gap in gaps)
        ]
    return free
