"""Duties as light rows, for a page that shows hundreds of them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime

from competency.requirements.rules import Work
from competency.requirements.service_record import ServiceRecord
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


def set_status(duties: Iterable[GridDuty], records: Mapping[int, ServiceRecord]) -> None:
    """As the gate would, from records that the caller has just read."""
    grouped = defaultdict(list)
    for duty in duties:
        grouped[duty.person_id, duty.cadre, duty.station_id].append(duty)
    for (person_id, cadre, station_id), theirs in grouped.items():
        record = records[person_id]
        whole = min(duty.starts_at for duty in theirs), max(duty.ends_at for duty in theirs)
        # A duty that fills no post needs no cover, and most people have it from first duty to last.
        throughout = not cadre or not record.gaps(Work(cadre, *whole, station_id))
        for duty in theirs:
            covered = throughout or not record.gaps(Work(cadre, duty.starts_at, duty.ends_at, station_id))
            duty.status = status_of(duty.state, covered=covered)
