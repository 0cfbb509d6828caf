"""Filling a station's roster from a rotation pattern."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date

from django.db.models import Q
from django.utils.translation import gettext as _

from competency.roster import permissions
from competency.roster.models import Duty, Route
from competency.roster.rotation import read_pattern, stagger, step_reached, turned
from competency.roster.rules import Kind, State
from competency.roster.services.filling import Filled, fill
from competency.roster.services.wanted import Wanted
from competency.roster.shifts import shifts_of
from core.dates import DAY
from core.errors import Refusal
from core.staff.models import Actor, Person, Place
from core.staff.models.person import PersonQuerySet

MOST_DAYS = 93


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
    permissions.to_roster(actor, station)
    codes = read_pattern(pattern, shifts_of(station))
    days = _days(first_day, last_day)
    crew = _crew(station, people)
    steps = _first_steps(station, crew, codes, first_day)
    wanted = [
        Wanted(person, station, day, codes[(steps[person.pk] + number) % len(codes)])
        for person in crew
        for number, day in enumerate(days)
    ]
    return fill(actor=actor, wanted=wanted, dry_run=dry_run, route=route)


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
    crew = [person for person in crew_of(station) if person in people]
    if stranger := next((person for person in people if person not in crew), None):
        message = _("%(person)s is not among this station's operating staff.") % {"person": stranger}
        raise Refusal("not_of_station", message, field="people")
    return crew


def _first_steps(station: Place, crew: list[Person], pattern: list[str], first_day: date) -> dict[int, int]:
    """Those already on the pattern carry on with it. The rest of each cadre are staggered around them."""
    size = len(pattern)
    near = Duty.objects.on_roster().filter(day__range=(first_day - size * DAY, first_day + (size - 1) * DAY))
    duties = list(near.filter(Q(person__in=crew) | Q(station=station)))
    codes = {(duty.person_id, (duty.day - first_day).days): duty.code for duty in duties}
    manning: defaultdict[str | None, Counter[tuple[int, str]]] = defaultdict(Counter)
    crew_ids = {person.pk for person in crew}
    for duty in duties:
        if duty.person_id not in crew_ids and duty.state == State.ACTIVE and duty.day >= first_day:
            manning[duty.cadre][(duty.day - first_day).days, duty.code] += 1
    steps, newcomers = {}, defaultdict(list)
    for person in crew:
        step = step_reached(pattern, [codes.get((person.pk, day), "") for day in range(-size, 0)])
        if step is None:
            newcomers[person.cadre].append(person.pk)
        else:
            steps[person.pk] = step
            manning[person.cadre].update(enumerate(turned(pattern, step)))
    working = {code for code, shift in shifts_of(station).items() if shift.kind == Kind.OPERATING}
    for cadre, ids in newcomers.items():
        steps.update(zip(ids, stagger(pattern, len(ids), working, manning[cadre]), strict=True))
    return steps
