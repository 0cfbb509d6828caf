"""What an absence does to the roster."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.utils import timezone

from competency.refreshers.models import Booking
from competency.roster.displacement.plan import BroughtBack, plan_return
from competency.roster.displacement.queries import has_begun, waiting
from competency.roster.eligibility.queries import with_status
from competency.roster.models import Absence, Duty, DutyQuerySet
from competency.roster.posts.queries import left_empty, needs_of, posts_around
from competency.roster.posts.rules import Period
from competency.roster.relief.openings import Opening, of_duty
from competency.roster.rules import Kind, State, is_day_off
from competency.roster.stations.permissions import stations_kept_by
from core.dates import DAY, today
from core.staff.models import Actor, Person, Place


@dataclass(frozen=True)
class Effect:
    taken_off: list[Duty]
    # Work that has begun, and stays.
    kept: list[Duty]
    # Left unmanned at the reader's own stations, and at those where someone else must find the reliever.
    openings: list[Opening]
    elsewhere: list[Opening]

    @property
    def work(self) -> list[Duty]:
        return [duty for duty in self.taken_off if not is_day_off(duty)]


def effect_of(user: Actor, person: Person, first_day: date, last_day: date) -> Effect:
    duties = rostered(person, first_day, last_day)
    taken_off = [duty for duty in duties if not has_begun(duty)]
    openings, own = left_unmanned(taken_off), stations_kept_by(user)
    return Effect(
        taken_off,
        [duty for duty in duties if has_begun(duty)],
        [each for each in openings if each.station.pk in own],
        [each for each in openings if each.station.pk not in own],
    )


def rostered(person: Person, first_day: date, last_day: date) -> list[Duty]:
    """From today: past days are never rewritten."""
    duties = Duty.objects.filter(
        person=person, state__in=[State.ACTIVE, State.BLOCKED], day__range=(max(first_day, today()), last_day)
    )
    return list(duties.select_related("person", "station", "relieves", "sign_on"))


def days_on_roster(absence: Absence, since: date) -> list[Duty]:
    duties = rostered(absence.person, max(since, absence.first_day), absence.last_day)
    return [duty for duty in duties if duty.kind == absence.roster_kind and is_day_off(duty)]


def course_days(absence: Absence, since: date) -> dict[date, Booking]:
    """Its days of training that a seat on a course holds as well."""
    if absence.roster_kind != Kind.TRAINING:
        return {}
    seats = Booking.objects.filter(person=absence.person).upcoming().select_related("course")
    return {day: seat for seat in seats for day in seat.course.days if since <= day <= absence.last_day}


def days_going(absence: Absence, since: date) -> list[Duty]:
    """What comes off the roster if it ends before that day."""
    held = course_days(absence, since)
    return [duty for duty in days_on_roster(absence, since) if duty.day not in held]


def left_unmanned(going: Sequence[Duty]) -> list[Opening]:
    """A shift with no post set is taken to need whoever was rostered for it."""
    by_station = defaultdict(list)
    for duty in going:
        if duty.cadre:
            by_station[duty.station].append(duty)
    missed = [duty for station, duties in by_station.items() for duty in _missed(station, duties)]
    return [of_duty(duty) for duty in sorted(missed, key=lambda duty: duty.starts_at)]


def _missed(station: Place, going: list[Duty]) -> list[Duty]:
    needs, first, last = needs_of(station), going[0].day - DAY, going[-1].day + DAY
    if not needs.posts:
        return going
    staying = Duty.objects.filter(station=station, state=State.ACTIVE, day__range=(first - DAY, last + DAY))
    staying = staying.exclude(cadre="").exclude(pk__among=[duty.pk for duty in going])
    empty = left_empty(needs, with_status(staying), first, last, timezone.now())

    def is_missed(duty: Duty) -> bool:
        def meets(periods: Sequence[Period]) -> bool:
            return any(starts < duty.ends_at and duty.starts_at < ends for starts, ends in periods)

        unmanned = [(post.starts_at, post.ends_at) for post in empty if post.cadre == duty.cadre]
        return meets(unmanned) or not meets(posts_around(needs, duty.cadre, duty.day))

    return [duty for duty in going if is_missed(duty)]


def return_from(user: Actor, absence: Absence, since: date) -> BroughtBack:
    """What would come back if it ended before that day."""
    going = [duty.pk for duty in days_going(absence, since)]
    taken = {*days_taken(absence, since).values_list("day", flat=True), *course_days(absence, since)}
    days = {day for day in absence.days if day >= since} - taken
    return plan_return(user, absence.cause, days, ignoring=going)


def days_taken(absence: Absence, since: date) -> DutyQuerySet:
    """Its own days that something else, such as a course, has since displaced."""
    theirs = waiting().filter(person=absence.person, day__range=(since, absence.last_day))
    return theirs.filter(kind=absence.roster_kind).exclude(displacement__cause=absence.cause)
