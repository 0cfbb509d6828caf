"""One person's verdict, with a line for each thing that they need. Every page shows this one."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import Any

from django.db.models import TextChoices
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from competency.requirements.registry import owner_of
from competency.requirements.rules import FOR_EVER, Gap, Mode, Requirement, Topic, Work
from competency.requirements.service_record import ServiceRecord, confided_to, explain, service_records
from core.dates import DAY, day_of
from core.staff.models import Actor, Person
from core.staff.roles import PlaceKind

# What ends within so many days is shown as due.
DUE_DAYS = 90
WITH_A_WARNING = _("Cleared, with a warning")


class LineState(TextChoices):
    """The worst first."""

    STOPS = "not_cleared", _("Not cleared")
    # Not met, but the unit only warns.
    WARNS = "warning", _("Not met")
    DUE = "due", _("Due")
    UNRECORDED = "not_recorded", _("Not recorded")
    MET = "valid", _("Valid")
    NOT_APPLIED = "not_applied", _("Not applied in this unit")


@dataclass(frozen=True)
class Line:
    topic: Topic
    state: LineState
    mode: Mode
    # The present gap, or else the next, whatever its mode.
    gap: Gap | None
    # None where it is not met, or has no end.
    last_day: date | None
    requirement: Requirement[Any]
    person_id: int
    confided: bool = False

    @property
    def address(self) -> str:
        return self.requirement.address(self.person_id)

    @property
    def is_met(self) -> bool:
        return self.state in (LineState.MET, LineState.DUE)

    @property
    def is_withheld(self) -> bool:
        """To name it would give away a private reason."""
        return bool(self.gap and self.gap.private and not self.is_met and not self.confided)

    @property
    def reason(self) -> TextChoices | None:
        return self.gap.told(confided=self.confided) if self.gap and not self.is_met else None

    @property
    def why(self) -> str:
        return explain(self.gap, confided=self.confided) if self.gap and not self.is_met else ""

    def as_met(self) -> "Line":
        return replace(self, state=LineState.MET, gap=None, last_day=None)

    def as_told(self) -> "Line":
        """For a past moment. The day on which a private gap was to begin is private too."""
        hides = self.gap and self.gap.private and self.is_met and not self.confided
        return self.as_met() if hides else self


@dataclass(frozen=True)
class Clearance:
    moment: datetime
    # What stops them now, or else what next will.
    gap: Gap
    lines: list[Line]
    confided: bool = False

    @property
    def cleared(self) -> bool:
        return self.gap.starts_at > self.moment

    @property
    def reason(self) -> TextChoices | None:
        return None if self.cleared else self.gap.told(confided=self.confided)

    @property
    def why_not(self) -> str:
        return explain(self.gap, confided=self.confided)

    @property
    def last_day(self) -> date:
        """The last whole day for which they are cleared."""
        return day_of(self.gap.starts_at) - DAY

    @property
    def days_left(self) -> int:
        return (self.last_day - day_of(self.moment)).days

    @property
    def is_due(self) -> bool:
        return self.cleared and self.days_left <= DUE_DAYS

    @property
    def warnings(self) -> list[Line]:
        return [line for line in self.lines if line.state == LineState.WARNS]

    @property
    def tone(self) -> str:
        """With a warning it is never an all-clear."""
        return "bad" if not self.cleared else "warn" if self.warnings else "good"

    @property
    def needs_attention(self) -> bool:
        return self.tone != "good" or any(line.state == LineState.DUE for line in self.lines)

    @property
    def label(self) -> str:
        if not self.cleared:
            return str(LineState.STOPS.label)
        return str(WITH_A_WARNING if self.warnings else _("Cleared for train duty"))

    @property
    def ends_first(self) -> Line | None:
        dated = (line for line in self.lines if line.last_day)
        return min(dated, key=lambda line: line.last_day or date.max, default=None)

    def in_confidence(self) -> "Clearance":
        return replace(self, lines=[replace(line, confided=True) for line in self.lines], confided=True)


def clearance_at(record: ServiceRecord, cadre: str, moment: datetime, station_id: int | None) -> Clearance:
    """It gives no private reason: see `clearances`."""
    work = Work(cadre, moment, FOR_EVER, station_id)
    unmet, lines = record.unmet(work), []
    for requirement, topic in record.topics(work):
        own = [
            gap
            for gap in unmet
            if owner_of(gap.reason) is requirement and gap.topic in ("", topic.code)
            if topic.has_end or gap.starts_at <= moment
        ]
        mode, gap = record.mode_of(requirement, work), own[0] if own else None
        state = _state(gap, mode, moment)
        last_day = day_of(gap.starts_at) - DAY if gap and gap.starts_at > moment else None
        lines.append(Line(topic, state, mode, gap, last_day, requirement, record.person_id or 0))
    return Clearance(moment, next(gap for gap in unmet if gap.stops), lines)


def _state(gap: Gap | None, mode: Mode, moment: datetime) -> LineState:
    if gap is None:
        return LineState.MET
    if gap.starts_at > moment:
        is_due = mode != Mode.OFF and (day_of(gap.starts_at) - DAY - day_of(moment)).days <= DUE_DAYS
        return LineState.DUE if is_due else LineState.MET
    if gap.stops or gap.warns:
        return LineState.STOPS if gap.stops else LineState.WARNS
    return LineState.NOT_APPLIED if mode == Mode.OFF else LineState.UNRECORDED


def own_station(person: Person) -> int | None:
    return person.place_id if person.place and person.place.kind == PlaceKind.STATION else None


def clearances(
    people: Iterable[Person],
    reader: Actor | None,
    moment: datetime | None = None,
    station_id: int | None = None,
    records: Mapping[int, ServiceRecord] | None = None,
) -> dict[int, Clearance]:
    """For each one's own post, at their own station unless one is given. Select their `place` with them.

    With no reader, as on a public page, no private reason is given. Pass `records` if just read.
    """
    operating = {
        person.pk: (cadre, station_id or own_station(person)) for person in people if (cadre := person.cadre)
    }
    records = records or service_records(
        operating, {station for _cadre, station in operating.values() if station}
    )
    # After the reading, so that whatever was read has taken effect.
    moment = moment or timezone.now()
    found = {
        pk: clearance_at(records[pk], cadre, moment, station) for pk, (cadre, station) in operating.items()
    }
    gaps = ((pk, line.gap) for pk, each in found.items() for line in each.lines)
    for pk in confided_to(reader, gaps) if reader else ():
        found[pk] = found[pk].in_confidence()
    return found
