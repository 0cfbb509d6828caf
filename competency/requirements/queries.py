"""How each unit applies each requirement, and whom a change would stop."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils import timezone

from competency.requirements.clearance import own_station
from competency.requirements.models import ModeChange
from competency.requirements.modes import Change
from competency.requirements.registry import owner_of, with_modes
from competency.requirements.rules import Gap, Mode, Requirement, Weight, Work
from competency.requirements.service_record import service_records
from core.dates import today
from core.staff.models import Person, Place


@dataclass(frozen=True)
class Applied:
    unit: Place
    requirement: Requirement[Any]
    # The change in force, if there has been one, and those still to come.
    present: ModeChange | None
    coming: list[ModeChange]

    @property
    def mode(self) -> Mode:
        return Mode(self.present.mode) if self.present else Mode.WARN


def applied_in(units: Iterable[Place], day: date | None = None) -> list[Applied]:
    units, day = list(units), day or today()
    changes = list(ModeChange.objects.standing().filter(unit__in=units).select_related("signature"))
    found = []
    for unit in units:
        for code, requirement in with_modes().items():
            own = [each for each in changes if (each.unit_id, each.kind) == (unit.pk, code)]
            begun = [each for each in own if each.from_day <= day]
            found.append(Applied(unit, requirement, begun[-1] if begun else None, own[len(begun) :]))
    return found


def stopped_by(unit: Place, change: Change) -> list[tuple[Person, Gap]]:
    """The unit's staff whom it would stop when it begins, each in their own post and at their own station."""
    staff = list(Person.objects.in_service().operating().posted_in(unit).select_related("place"))
    records = service_records([person.pk for person in staff], supposing=[change])
    moment, found = max(change.starts_at, timezone.now()), []
    for person in staff:
        gaps = records[person.pk].gaps(Work.at(person.cadre or "", moment, own_station(person)))
        own = (
            gap for gap in gaps if gap.weight != Weight.ABSOLUTE and owner_of(gap.reason).code == change.kind
        )
        if gap := next(own, None):
            found.append((person, gap))
    return found
