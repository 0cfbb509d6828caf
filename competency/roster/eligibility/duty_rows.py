"""Duties as light rows, for a page that shows hundreds of them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import TypeVar

from competency.requirements.rules import Work
from competency.requirements.service_record import ServiceRecord
from competency.roster.models import Duty
from competency.roster.rules import State, status_of

COLUMNS = ("pk", "person", "station", "day", "code", "kind", "cadre", "starts_at", "ends_at", "state")


@dataclass(slots=True)
class GridDuty:
    pk: int
    person_id: int
    station_id: int
    day: date
    code: str
    kind: str
    cadre: str
    starts_at: datetime
    ends_at: datetime
    state: str
    # Set by `set_status`. Pages show this, never `state`.
    status: State = field(init=False)


D = TypeVar("D", bound=Duty | GridDuty)


def spans_of(
    duties: Iterable[D], records: Mapping[int, ServiceRecord]
) -> Iterator[tuple[ServiceRecord, Work, list[D]]]:
    """Each person's duties in one cadre at one station, with the work from the first to the last."""
    grouped = defaultdict(list)
    for duty in duties:
        grouped[duty.person_id, duty.cadre, duty.station_id].append(duty)
    for (person_id, cadre, station_id), theirs in grouped.items():
        whole = min(duty.starts_at for duty in theirs), max(duty.ends_at for duty in theirs)
        yield records[person_id], Work(cadre, *whole, station_id), theirs


def set_status(duties: Iterable[GridDuty], records: Mapping[int, ServiceRecord]) -> None:
    """As the gate would, from records that the caller has just read."""
    for record, whole, theirs in spans_of(duties, records):
        # A duty that fills no post needs no cover, and most people have it from first duty to last.
        throughout = not whole.cadre or not record.gaps(whole)
        for duty in theirs:
            covered = throughout or not record.gaps(
                whole._replace(starts_at=duty.starts_at, ends_at=duty.ends_at)
            )
            duty.status = status_of(duty.state, covered=covered)
