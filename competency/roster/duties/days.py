"""One person's duties, day by day."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from competency.requirements.service_record import Records
from competency.roster.eligibility.queries import with_status
from competency.roster.models import Duty
from competency.roster.rules import Kind, State, label_of
from competency.roster.stations.queries import DEFAULTS
from core.dates import clock_of, show_time, today
from core.staff.models import Person

_OTHER_ICONS = {
    Kind.OFFICE: "briefcase",
    Kind.TRAINING: "graduation-cap",
    Kind.LEARNING: "book-open",
    Kind.MEDICAL: "stethoscope",
}

_SHORT = {Kind.LEARNING: "LD", Kind.MEDICAL: "PME"}


class Look(NamedTuple):
    # Empty for hours that are no shift's.
    name: str
    # One short word, for a day of the calendar.
    word: str
    tint: str
    icon: str


def look_of(duty: Duty) -> Look:
    if duty.kind != Kind.OPERATING:
        kind = Kind(duty.kind)
        tint = "" if kind == Kind.REST else "away"
        word = show_time(duty.starts_at) if kind == Kind.OFFICE else _SHORT.get(kind, str(kind.label))
        return Look(str(kind.label), word, tint, _OTHER_ICONS.get(kind, "calendar"))
    name = str(DEFAULTS[duty.code].name) if label_of(duty.code, duty, DEFAULTS) else duty.code
    hour = clock_of(duty.starts_at).hour
    tint, icon = ("m", "sun") if 4 <= hour < 12 else ("e", "sunset") if 12 <= hour < 19 else ("n", "moon")
    return Look(name, name or show_time(duty.starts_at), tint, icon)


@dataclass(frozen=True)
class Day:
    day: date
    duties: list[Duty]

    @property
    def is_today(self) -> bool:
        return self.day == today()

    @property
    def tint(self) -> str:
        if standing := [duty for duty in self.duties if duty.status == State.ACTIVE]:
            return look_of(standing[0]).tint
        return "bad" if any(duty.status == State.BLOCKED for duty in self.duties) else ""


def days_of(person: Person, days: list[date], records: Records | None = None) -> list[Day]:
    duties = with_status(person.duties.on_roster().filter(day__range=(days[0], days[-1])), records)
    return [Day(day, [duty for duty in duties if duty.day == day]) for day in days]


def coming_work(person: Person, limit: int, records: Records | None = None) -> list[Duty]:
    """The next duties that are neither rest nor leave, nor given to a reliever."""
    coming = person.duties.not_ended().filter(state__in=[State.ACTIVE, State.BLOCKED])
    work = coming.exclude(kind__in=[Kind.REST, Kind.LEAVE]).select_related("person", "station")
    return with_status(work[:limit], records)
