"""The duties that an assurance, or its void, would restore or stop. They are named before the signature."""

from collections.abc import Sequence

from competency.assurances import rostered, rules
from competency.assurances.models import Assurance
from competency.requirements.effects import on_duties
from competency.requirements.registry import owner_of
from competency.requirements.rules import Mode
from competency.requirements.service_record import service_record_of, service_records
from core.dates import day_of
from core.staff.models import Person, Place

_NONE = rules.Lacking.NO_ASSURANCE


def of_signing(people: Sequence[Person], station: Place) -> list[str]:
    stopped = rostered.coming().filter(person__in=people, station=station).exclude(block_reason="")
    records = service_records([person.pk for person in people], [station.pk])
    freed = [
        duty
        for duty in stopped.select_related("person")
        if {gap.reason for gap in records[duty.person_id].gaps(duty.work)} == {_NONE}
    ]
    return on_duties(freed=freed)


def of_voiding(assurance: Assurance) -> list[str]:
    theirs = {"person": assurance.person_id, "station": assurance.station_id}
    other = Assurance.objects.not_voided().filter(**theirs).exclude(pk=assurance.pk).last()
    record = service_record_of(assurance.person_id)
    stopped = [
        duty
        for duty in rostered.coming().filter(**theirs, block_reason="").select_related("person")
        if rules.applies_to(duty.work) and not (other and other.signed_on <= day_of(duty.starts_at))
        if record.mode_of(owner_of(_NONE), duty.work) == Mode.STOP
    ]
    return on_duties(stopped=stopped)
