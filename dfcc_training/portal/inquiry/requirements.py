"""Later entries of medicals, assurances and other qualifications, in words."""

from datetime import date

from django.db.models import Model
from django.utils.translation import gettext as _

from competency.assurances.models import Assurance, AssuranceVoiding
from competency.medicals.models import DueDateNote, Medical, MedicalVoiding
from competency.qualifications.models import Qualification, QualificationVoiding
from core.dates import show_day
from core.staff.models import Place
from dfcc_training.portal.inquiry.records import Records

# Its parts, and whether it reaches back.
Told = tuple[list[object], bool]

MODELS = (
    Medical,
    MedicalVoiding,
    DueDateNote,
    Assurance,
    AssuranceVoiding,
    Qualification,
    QualificationVoiding,
)


def of_medical(record: Model, day: date, now: Records) -> Told | None:
    """Only for a reader in confidence."""
    match record:
        case Medical():
            result = _("Fit") if record.fit else _("Unfit")
            parts: list[object] = [
                _("Medical entered"),
                show_day(record.examined_on),
                result,
                record.medical_class,
            ]
            return [*parts, _until(record.next_due)], record.examined_on <= day
        case MedicalVoiding():
            [medical] = now.every(Medical, pk=record.medical_id)
            return [
                _("Medical voided"),
                show_day(medical.examined_on),
                record.reason,
            ], medical.examined_on <= day
    return None


def of_others(record: Model, day: date, now: Records, places: dict[int, Place]) -> Told | None:
    parts: list[object]
    match record:
        case DueDateNote():
            return [_("Medical due on"), show_day(record.due_on) if record.due_on else _("empty")], False
        case Assurance():
            parts = [_("Assurance entered"), places[record.station_id], show_day(record.signed_on)]
            return parts, record.signed_on <= day
        case AssuranceVoiding():
            [signed] = now.every(Assurance, pk=record.assurance_id)
            parts = [_("Assurance voided"), places[signed.station_id], show_day(signed.signed_on)]
            return [*parts, record.reason], signed.signed_on <= day
        case Qualification():
            parts = [_("Qualification entered"), record, show_day(record.obtained_on)]
            return [*parts, _until(record.last_day)], record.obtained_on <= day
        case QualificationVoiding():
            [held] = now.every(Qualification, pk=record.qualification_id)
            return [_("Qualification voided"), held, record.reason], held.obtained_on <= day
    return None


def _until(day: date | None) -> str:
    return _("valid up to %(day)s") % {"day": show_day(day)} if day else ""
