"""The cover of people who are on duty, worked out from the signed records each time."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from django.utils import timezone

from competency.requirements.rules import FOR_EVER, Gap, Work
from competency.requirements.service_record import Records, service_records
from competency.roster.breaches.rules import WARNING
from competency.roster.models import SignOn


@dataclass(frozen=True)
class CoverOnDuty:
    sign_on: SignOn
    # From the sign-on, and into the future.
    gaps: list[Gap]
    now: datetime

    @property
    def begun(self) -> list[Gap]:
        return [gap for gap in self.gaps if gap.starts_at <= self.now]

    @property
    def lost(self) -> Gap | None:
        return next((gap for gap in self.begun if self.now < gap.ends_at), None)

    @property
    def ending(self) -> Gap | None:
        """The gap that is about to begin."""
        return next((gap for gap in self.gaps if self.now < gap.starts_at <= self.now + WARNING), None)

    @property
    def overdue(self) -> bool:
        return self.sign_on.duty.ends_at <= self.now


def covers_of(sign_ons: Iterable[SignOn], just_read: Records | None = None) -> list[CoverOnDuty]:
    found = list(sign_ons)
    records = service_records((sign_on.person_id for sign_on in found), just_read=just_read)
    now = timezone.now()
    return [
        CoverOnDuty(
            each,
            records[each.person_id].gaps_as_worked(Work(each.duty.cadre, each.at, FOR_EVER, each.station_id)),
            now,
        )
        for each in found
    ]
