from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from competency.certificates.facts import reason_fact
from competency.certificates.models import Source
from competency.medicals import effects, entries, notices, permissions
from competency.medicals.models import DueDateNote, Medical, MedicalVoiding
from competency.medicals.queries import unsigned_notes
from competency.medicals.statements import due_date_facts, medical_facts
from competency.requirements.signals import cover_changed
from core.audit import ledger
from core.errors import Refusal
from core.staff.authority import holders
from core.staff.models import Meaning, Person, Policy
from core.staff.roles import Role
from core.staff.signing import Signer, Statement, sign


def _enter(record: Medical | MedicalVoiding | DueDateNote, action: str, actor: Person) -> None:
    ledger.save(record, action, actor)
    cover_changed.send(type(record), person_ids=[record.about_id], actor=actor)


def _to_record(
    actor: Person, person: Person, *, confirm: bool = False, **found: Any
) -> tuple[Medical, Statement]:
    person = Person.objects.get(pk=person.pk)
    authority = permissions.check_record(actor, person)
    medical = entries.medical_from(person=person, **found)
    if not confirm and (question := entries.doubt_about(medical, Policy.current())):
        raise Refusal("far_off_date", question, field="next_due")
    return medical, Statement(Meaning.RECORD_MEDICAL, authority, medical_facts(medical))


def draft_medical(*, actor: Person, person: Person, **found: Any) -> Statement:
    medical, statement = _to_record(actor, person, **found)
    warnings = list(effects.of_recording(medical))
    # Only an imported record may lack a signature, and this one is taken back.
    medical.source = Source.IMPORT
    warnings += effects.on_duties(
        lambda: _enter(medical, "medical.recorded", actor), person, urgent=not medical.fit
    )
    return replace(statement, warnings=warnings)


def record_medical(*, signer: Signer, person: Person, fit: bool, **found: Any) -> Medical:
    """Takes the arguments of `entries.medical_from`, and `confirm` to accept a far-off due date."""
    with ledger.writing(urgent=not fit):
        medical, statement = _to_record(signer.person, person, fit=fit, **found)
        medical.signature = sign(signer, statement)
        _enter(medical, "medical.recorded", signer.person)
        notices.tell_about(medical, notices.RECORDED, [medical.person])
    return medical


def _to_void(actor: Person, medical: Medical, reason: str) -> tuple[MedicalVoiding, Statement]:
    medical = Medical.objects.get(pk=medical.pk)
    authority = permissions.check_void(actor, medical)
    statement = Statement(Meaning.VOID_RECORD, authority, [*medical_facts(medical), reason_fact(reason)])
    return MedicalVoiding(medical=medical, reason=reason), statement


def _take_effect(voiding: MedicalVoiding, statement: Statement, signer: Signer) -> bool:
    voiding.signature = sign(signer, statement)
    person = voiding.medical.person
    return effects.clears_again(lambda: _enter(voiding, "medical.voided", signer.person), person)


def draft_void(*, actor: Person, medical: Medical, reason: str) -> Statement:
    voiding, statement = _to_void(actor, medical, reason)
    warnings = [_("The medical will count as never recorded, but stays on record. This cannot be undone.")]

    def rehearse() -> None:
        if _take_effect(voiding, statement, Signer(actor)):
            message = _("This void clears %(person)s again on medical grounds. The safety officer is told.")
            warnings.append(message % {"person": medical.person})

    duties = effects.on_duties(rehearse, medical.person)
    return replace(statement, warnings=[*warnings, *duties])


@ledger.writing()
def void_medical(*, signer: Signer, medical: Medical, reason: str) -> MedicalVoiding:
    voiding, statement = _to_void(signer.person, medical, reason)
    medical, person = voiding.medical, voiding.medical.person
    if _take_effect(voiding, statement, signer):
        officers = [each for each in holders(Role.SAFETY, over=person.place) if each != person]
        notices.tell_about(medical, notices.VOID_TO_CHECK, officers, officer=signer.person.name)
    notices.tell_about(medical, notices.VOIDED, [person])
    return voiding


def _to_confirm(actor: Person, person: Person) -> tuple[DueDateNote, Statement]:
    person = Person.objects.get(pk=person.pk)
    authority = permissions.check_record(actor, person)
    if not unsigned_notes().filter(person=person).exists():
        raise Refusal("nothing_to_sign", _("No changed due date is waiting for a signature."))
    note = DueDateNote(person=person, due_on=person.medical_due_on, trusted=True)
    return note, Statement(Meaning.CONFIRM_MEDICAL_DUE, authority, due_date_facts(note))


def draft_due_date(*, actor: Person, person: Person) -> Statement:
    note, statement = _to_confirm(actor, person)
    duties = effects.on_duties(lambda: _enter(note, "medical.due_date_signed", actor), person)
    return replace(statement, warnings=duties)


@ledger.writing()
def sign_due_date(*, signer: Signer, person: Person) -> DueDateNote:
    note, statement = _to_confirm(signer.person, person)
    note.signature = sign(signer, statement)
    _enter(note, "medical.due_date_signed", signer.person)
    return note
