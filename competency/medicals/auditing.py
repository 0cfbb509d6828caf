"""Holds each signed medical record against what was signed. A fault names no result."""

from collections.abc import Iterator

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from competency.certificates.facts import signed_facts
from competency.certificates.models import Source
from competency.medicals.models import DueDateNote, Medical, MedicalVoiding
from competency.medicals.statements import due_date_facts, medical_facts
from core.audit import naming, verification
from core.audit.copies import ever_had
from core.audit.faults import Fault
from core.audit.hashing import canonical
from core.staff.models import Meaning, Person, Signature
from core.staff.signing import Fact

_UNSIGNED = _("%(record)s is not what its signature vouches for.")


def unsigned_medicals() -> Iterator[Fault]:
    # An import's signature is on the file, and names no row.
    imported = Q(source=Source.IMPORT) & (Q(signature=None) | Q(signature__meaning=Meaning.IMPORT))
    for medical in Medical.objects.exclude(imported).select_related("signature", "person").iterator(200):
        if not _vouches(medical.signature, Meaning.RECORD_MEDICAL, medical.person, medical_facts(medical)):
            yield naming.fault_in(medical, _UNSIGNED)
    for void in MedicalVoiding.objects.select_related("signature", "medical__person").iterator(200):
        facts = [*medical_facts(void.medical), Fact("reason", "", void.reason)]
        if not _vouches(void.signature, Meaning.VOID_RECORD, void.medical.person, facts):
            yield naming.fault_in(void, _UNSIGNED)
    for note in DueDateNote.objects.exclude(signature=None).select_related("signature", "person"):
        if not _vouches(note.signature, Meaning.CONFIRM_MEDICAL_DUE, note.person, due_date_facts(note)):
            yield naming.fault_in(note, _UNSIGNED)


def _vouches(signature: Signature | None, meaning: Meaning, person: Person, facts: list[Fact]) -> bool:
    signed = signed_facts(signature)
    # A name or an employee ID may have been corrected since.
    stated = {fact.key: fact.value for fact in facts if fact.key not in ("name", "employee_id")}
    return (
        signature is not None
        and signature.meaning == meaning
        and canonical(stated) == canonical({key: signed.get(key) for key in stated})
        and ever_had(person, "employee_id", [signed.get("employee_id")])
    )


verification.register(unsigned_medicals)
naming.register(Medical, lambda fields: _("A medical"))
naming.register(MedicalVoiding, lambda fields: _("The void of a medical"))
naming.register(DueDateNote, lambda fields: _("A change of the medical due date"))
