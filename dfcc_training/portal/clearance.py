"""Is this person cleared for train duty, and until when? It is the gate's answer, for their own post."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.utils import timezone

from competency.certificates.rules.limits import DUE_DAYS
from competency.requirements.rules import Gap
from competency.requirements.service_record import ServiceRecord, explain
from core.dates import DAY, day_of, today
from core.staff.models import Person


@dataclass(frozen=True)
class Clearance:
    cleared: bool
    # The present gap, or else the next.
    gap: Gap

    @property
    def last_day(self) -> date:
        return day_of(self.gap.starts_at) - DAY

    @property
    def days_left(self) -> int:
        return (self.last_day - today()).days

    @property
    def is_due(self) -> bool:
        return self.cleared and self.last_day <= today() + timedelta(days=DUE_DAYS)

    @property
    def why_not(self) -> str:
        return explain(self.gap)


def clearance_of(person: Person, record: ServiceRecord) -> Clearance | None:
    """None for someone with no operating post."""
    if person.cadre is None:
        return None
    now = timezone.now()
    gap = record.next_gap(person.cadre, now)
    return Clearance(gap.starts_at > now, gap)
