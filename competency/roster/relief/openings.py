"""A post that wants someone: of a blocked duty, of someone who stays past cover, or one given to nobody."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

from django.utils.translation import gettext as _

from competency.roster.breaches.queries import covers_of
from competency.roster.models import Duty, SignOn
from competency.roster.posts.queries import empty_posts
from competency.roster.rules import Kind, hours_of, period
from competency.roster.stations import permissions
from competency.roster.stations.queries import working_shifts
from core.dates import DAY, day_of, show_day, this_minute
from core.errors import Refusal
from core.staff.models import Actor, Person, Place
from core.staff.posts import Cadre

MOST_OPENINGS = 800
_USUAL_SHIFT = timedelta(hours=8)


@dataclass(frozen=True, slots=True)
class Opening:
    """Only what is left of it, where it is under way."""

    station: Place
    cadre: str
    starts_at: datetime
    ends_at: datetime
    # The person whose duty is blocked, who cannot be their own relief.
    holder_id: int | None = None
    kind: str = Kind.OPERATING

    @property
    def day(self) -> date:
        return day_of(self.starts_at)

    @property
    def cadre_label(self) -> str:
        return str(Cadre(self.cadre).label)

    def __str__(self) -> str:
        return f"{self.station.code} {show_day(self.day)} {hours_of(self)}"

    def as_duty_of(self, person: Person) -> Duty:
        """Unsaved, for the gate."""
        terms = {"cadre": self.cadre, "starts_at": self.starts_at, "ends_at": self.ends_at}
        return Duty(person_id=person.pk, station_id=self.station.pk, **terms)


@dataclass(frozen=True, slots=True)
class Choice:
    """A shift, and who is to work it. With nobody, it is left unmanned."""

    opening: Opening
    person: Person | None
    take_rest_day: bool = False


def check_count(shifts: int) -> None:
    if shifts > MOST_OPENINGS:
        message = _("That is %(count)s shifts. Relieve at most %(most)s at a time.")
        raise Refusal("too_many", message % {"count": shifts, "most": MOST_OPENINGS})


def check_give(actor: Actor, duty: Duty) -> Opening:
    """`of_duty`, if the actor may give it. A duty that is over has a post only while it is still worked."""
    permissions.check_keeper(actor, duty.station)
    if not (duty.has_ended and _stays_past_cover(duty)):
        permissions.check_change(actor, duty)
    elif Duty.objects.needing_cover().filter(relieves=duty).exists():
        raise Refusal("duty_closed", _("A reliever is already chosen for this duty."))
    return of_duty(duty)


def _stays_past_cover(duty: Duty) -> bool:
    return any(cover.lost or cover.ending for cover in covers_of(SignOn.objects.on_duty().filter(duty=duty)))


def _end_of_shift(station: Place, moment: datetime) -> datetime:
    """Of the first of the station's shifts to end, among those that are under way."""
    days, shifts = (day_of(moment) - DAY, day_of(moment)), working_shifts(station).values()
    periods = (period(day, shift.starts, shift.ends) for day in days for shift in shifts)
    return min((ends for starts, ends in periods if starts <= moment < ends), default=moment + _USUAL_SHIFT)


def of_duty(duty: Duty) -> Opening:
    if duty.kind != Kind.OPERATING:
        raise Refusal("not_blocked", _("This duty is not stopped, so it needs no reliever."))
    starts_at = max(duty.starts_at, this_minute())
    ends_at = _end_of_shift(duty.station, starts_at) if duty.has_ended else duty.ends_at
    return Opening(duty.station, duty.cadre, starts_at, ends_at, duty.person_id)


def of_empty_post(station: Place, day: date, code: str, cadre: str) -> Opening:
    for post in empty_posts(station, day, day):
        if (post.code, post.cadre) == (code.upper(), cadre):
            return Opening(station, cadre, max(post.starts_at, this_minute()), post.ends_at)
    message = _("This shift is not unmanned: it is filled, or over, or does not need this post.")
    raise Refusal("not_empty", message)
