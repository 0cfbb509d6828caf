"""The lane of medicals. A reader who may not know results gets only the time left."""

from collections.abc import Iterator
from datetime import datetime

from django.utils.translation import gettext as _

from competency.medicals import rules
from competency.medicals.models import Medical
from competency.medicals.requirement import MedicalRequirement
from competency.medicals.statements import Result
from core.dates import end_of, start_of
from core.staff.models import Policy
from dfcc_training.portal.person.axis import Lane, Mark
from dfcc_training.portal.person.queries import Record


def lane(record: Record) -> Iterator[Lane]:
    file = record.medical_file
    line = next((each for each in record.lines if each.topic.code == MedicalRequirement.code), None)
    live = [each for each in reversed(file.medicals) if not hasattr(each, "voiding")]
    marks = list(_examinations(live, record)) if live else []
    if file.due_on and end_of(file.due_on) < record.now:
        marks.append(Mark("gap", str(rules.Lacking.MEDICAL_OVERDUE.label), end_of(file.due_on), record.now))
    elif file.due_on and not live and line and line.is_met:
        marks.append(Mark("valid", "", record.now, end_of(file.due_on)))
    if marks:
        yield Lane(
            str(MedicalRequirement.label), _("Wears spectacles") if file.spectacles else "", marks, line
        )


def _examinations(oldest_first: list[Medical], record: Record) -> Iterator[Mark]:
    needed = rules.class_needed(record.person.cadre or "", Policy.current().medical_classes)
    ends: list[datetime | None] = [*(start_of(each.examined_on) for each in oldest_first[1:]), None]
    for medical, superseded_at in zip(oldest_first, ends, strict=True):
        since = start_of(medical.examined_on)
        label = f"{(Result.FIT if medical.fit else Result.UNFIT).label} {medical.medical_class}"
        if not (medical.next_due and rules.is_enough(medical.medical_class, needed)):
            yield Mark("gap", label, since, superseded_at or record.now)
        elif superseded_at:
            yield Mark("earlier", label, since, min(end_of(medical.next_due), superseded_at))
        else:
            yield Mark("valid", label, since, end_of(medical.next_due))
