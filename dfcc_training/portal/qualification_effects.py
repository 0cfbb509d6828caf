"""What a change to other qualifications would do to the roster, for its review page."""

from typing import Any

from django.dispatch import receiver

from competency.qualifications.effects import Supposed
from competency.qualifications.signals import change_drafted
from competency.requirements.effects import on_duties
from competency.requirements.service_record import service_records
from competency.roster.models import Duty
from competency.roster.rules import State


@receiver(change_drafted)
def name_duties(change: Supposed, **_: Any) -> list[str]:
    where = {"station__within": [change.unit.pk]} if change.unit else {"person__among": change.holder_ids}
    duties = list(Duty.objects.needing_cover().filter(**where).select_related("person").order_by("starts_at"))
    people = list({duty.person_id for duty in duties})
    records, whole = change.records(people), service_records(people)
    stopped, warned, freed = [], [], []
    for duty in duties:
        (before, after), work = records[duty.person_id], duty.work
        if duty.state == State.ACTIVE and after.gaps(work):
            stopped.append(duty)
        elif duty.state == State.ACTIVE and after.warnings(work) and not before.warnings(work):
            warned.append(duty)
        elif (own := before.gaps(work)) and not after.gaps(work) and own == whole[duty.person_id].gaps(work):
            freed.append(duty)
    return on_duties(stopped=stopped, warned=warned, freed=freed)
