"""One person's cells."""

from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta

from django.db.models import TextChoices

from competency.requirements.clearance import Line, LineState, clearance_at
from competency.requirements.rules import ALWAYS, Gap, Weight, Work
from competency.requirements.service_record import ServiceRecord
from core.dates import day_of, today
from dfcc_training.portal.matrix.signed_days import SIGNED_DAYS

RANKS = {state: rank for rank, state in enumerate(LineState)}


@dataclass(frozen=True, slots=True)
class Cell:
    line: Line
    # For one that is not met, the day from which that has been so.
    since: date | None = None
    # For one with no end.
    signed_on: date | None = None

    @property
    def word(self) -> TextChoices:
        is_unmet = self.line.state in (LineState.STOPS, LineState.WARNS)
        return (is_unmet and self.line.reason) or self.line.state

    @property
    def rank(self) -> tuple[int, date]:
        return RANKS[self.line.state], self.line.last_day or self.since or self.signed_on or date.max


def lines_at(record: ServiceRecord, work: Work) -> list[Line]:
    lines = _lines(record, work)
    ahead = (day_of(work.starts_at) - today()).days
    if ahead < 0:
        # Late paper counts from its own date, but what was needed is what had been ordered by then.
        with_hindsight = {line.topic.code: line for line in lines}
        then = _lines(record.known_at(work.starts_at), work)
        return [with_hindsight.get(line.topic.code, line) for line in then]
    if ahead > 0:
        return [
            line.as_met() if line.gap and line.gap.weight == Weight.ON_ARRIVAL else line for line in lines
        ]
    return lines


def _lines(record: ServiceRecord, work: Work) -> list[Line]:
    return clearance_at(record, work.cadre, work.starts_at, work.station_id).lines


def cell_of(line: Line, record: ServiceRecord, work: Work, *, confided: bool) -> Cell:
    """The day on which a private gap begins is private too."""
    if line.gap and line.gap.private:
        if not confided:
            return Cell(line.as_told())
        line = replace(line, confided=True)
    if signed_day := SIGNED_DAYS.get(line.topic.code):
        return Cell(line, signed_on=signed_day(record, work))
    if not line.gap or line.state not in (LineState.STOPS, LineState.WARNS):
        return Cell(line)
    began = _beginning(line.gap, record, work)
    return Cell(line, day_of(began) if ALWAYS < began <= work.starts_at else None)


def _beginning(gap: Gap, record: ServiceRecord, work: Work) -> datetime:
    """A change of mode cuts a gap, so its parts are joined again."""
    began = work.starts_at + timedelta.resolution
    for each in reversed(record.unmet(work._replace(starts_at=ALWAYS), on_arrival=False)):
        if (each.reason, each.topic) == (gap.reason, gap.topic) and each.ends_at >= began:
            began = each.starts_at
    return began
