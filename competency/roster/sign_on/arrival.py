"""What someone must put right on arriving for duty. It never stops the duty, but may hold up the sign-on."""

from dataclasses import dataclass
from datetime import timedelta

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from competency.assurances.queries import signatory
from competency.assurances.rules import Lacking
from competency.requirements.rules import Gap, Mode, Weight, Work
from competency.requirements.service_record import explain, service_records
from competency.roster.cautions.queries import Caution, about_requirement
from competency.roster.models import Duty
from core.errors import Refusal
from core.staff.models import Person


@dataclass(frozen=True)
class Arrival:
    # What a signature would put right now, and the page on which this reader gives or records it.
    owed: Gap | None
    address: str
    # Whatever else only warns.
    cautions: list[Caution]

    @property
    def why(self) -> str:
        return explain(self.owed) if self.owed else ""

    @property
    def insists(self) -> bool:
        return self.owed is not None and _insists(self.owed)


def _insists(gap: Gap) -> bool:
    return gap.weight == Weight.ON_ARRIVAL and gap.mode == Mode.STOP


def _unmet(duty: Duty) -> tuple[list[Gap], list[Gap]]:
    """What is not met at this moment, and the warnings for what is left of the duty."""
    record, now = service_records([duty.person_id], [duty.station_id])[duty.person_id], timezone.now()
    work = Work(duty.cadre, now, max(duty.ends_at, now + timedelta.resolution), duty.station_id)
    return [gap for gap in record.unmet(work) if gap.starts_at <= now], record.warnings(work)


def check_nothing_owed(duty: Duty) -> None:
    if gap := next(filter(_insists, _unmet(duty)[0]), None):
        raise Refusal(str(gap.reason), f"{explain(gap)} {_('Sign it, then sign on.')}")


def arrival_for(duty: Duty, reader: Person) -> Arrival:
    unmet, warnings = _unmet(duty)
    owed = next((gap for gap in unmet if _can_be_signed_for(gap, duty)), None)
    others = [about_requirement(gap) for gap in warnings if not (owed and gap.reason == owed.reason)]
    route = "assurances:sign" if reader.pk == duty.person_id else "assurances:paper"
    query = {"person": duty.person_id, "next": duty.get_absolute_url()}
    return Arrival(owed, reverse(route, args=[duty.station_id], query=query), others)


def _can_be_signed_for(gap: Gap, duty: Duty) -> bool:
    """A first assurance is asked for only once the learning allows it."""
    if gap.reason == Lacking.NO_ASSURANCE:
        return gap.mode == Mode.WARN and signatory(duty.person, duty.station).may_sign
    return gap.weight == Weight.ON_ARRIVAL and gap.mode != Mode.OFF
