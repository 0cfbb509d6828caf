"""What the register adds to the verification of the ledger.

A forged row can come with a well-formed entry, so each record is also held against what was signed.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

from django.db.models import Q
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from competency.certificates.facts import signed_facts
from competency.certificates.models import (
    Certificate,
    Correction,
    Extension,
    Reinstatement,
    Replacement,
    Revocation,
    Source,
    Standing,
    Suspension,
    Voiding,
)
from competency.certificates.models.certificate import SignedRecord
from competency.certificates.services.standings import worked_out
from core.audit import naming, verification
from core.audit.copies import ever_had
from core.audit.faults import Fault
from core.audit.hashing import canonical
from core.batches import batches
from core.dates import start_of
from core.staff.models import Meaning, Person

Facts = dict[str, Any]
_CORRECTABLE = ("number", "issued_on", "last_day")
# For each kind of record: what its signature may mean, and the path to its holder.
_SIGNED: dict[type[SignedRecord], tuple[set[Meaning], str]] = {
    Certificate: ({Meaning.ISSUE, Meaning.RECORD_PAPER}, "person"),
    Extension: ({Meaning.GRANT}, "certificate"),
    Suspension: ({Meaning.TAKE_OFF_DUTY, Meaning.SUSPEND}, "person"),
    Reinstatement: ({Meaning.RESTORE_TO_DUTY, Meaning.REINSTATE}, "suspension__person"),
    Revocation: ({Meaning.REVOKE}, "certificate"),
    Voiding: ({Meaning.VOID, Meaning.CORRECT}, "certificate"),
    Correction: ({Meaning.CORRECT}, "certificate"),
}


def unsigned_records() -> Iterator[Fault]:
    text = _("%(record)s is not what its signature vouches for.")
    for model, (meanings, path) in _SIGNED.items():
        # An import's signature is on the file, and names no row.
        imported = Q(source=Source.IMPORT) & (Q(signature=None) | Q(signature__meaning=Meaning.IMPORT))
        records = model._base_manager.exclude(imported).select_related("signature", path)
        # A corrected entry keeps the first one's signatures, and is held against its correction instead.
        if model in (Certificate, Extension):
            records = records.filter(
                **{"replaces" if model is Certificate else "certificate__replaces": None}
            )
        for record in records.order_by("pk").iterator(200):
            signature, facts = record.signature, signed_facts(record.signature)
            if not (signature and signature.meaning in meanings and _is_stated(record, facts)):
                yield naming.fault_in(record, text)


def wrong_replacements() -> Iterator[Fault]:
    text = _("%(record)s is not what its signature vouches for.")
    for replacement in Replacement.objects.order_by("pk").iterator(200):
        if not _follows_correction(replacement):
            yield naming.fault_in(replacement.corrected, text)


def _follows_correction(replacement: Replacement) -> bool:
    old, new, correction = replacement.mistaken, replacement.corrected, replacement.correction
    if correction.certificate != old or not hasattr(old, "voiding"):
        return False
    # What was carried over is stated in the last signature, which is the safety officer's if one was needed.
    last = old.voiding.countersignature if correction.request_id else correction.signature
    stated = signed_facts(last).get("kept") or []
    return (
        last is not None
        and last.meaning == (Meaning.CONFIRM_CORRECTION if correction.request_id else Meaning.CORRECT)
        and all(getattr(new, name) == getattr(correction, name) for name in _CORRECTABLE)
        and (new.person_id, new.cadre, new.signature_id) == (old.person_id, old.cadre, old.signature_id)
        and new.starts_at == (old.starts_at if new.issued_on == old.issued_on else start_of(new.issued_on))
        and all(
            any(_says(row, signed_at=each.signed_at, last_day=each.last_day) for row in stated)
            or _is_granted_here(each)
            for each in new.extensions.all()
        )
    )


def _is_granted_here(extension: Extension) -> bool:
    """Signed or imported after the correction, and so for the corrected entry itself."""
    signature = extension.signature
    if extension.source == Source.IMPORT:
        return signature is None or signature.meaning == Meaning.IMPORT
    return bool(
        signature and signature.meaning == Meaning.GRANT and _is_stated(extension, signed_facts(signature))
    )


def _is_stated(record: SignedRecord, facts: Facts) -> bool:
    match record:
        case Certificate():
            return _certificate_is_stated(record, facts)
        case Extension():
            return _says(facts, number=record.certificate.number, extended_to=record.last_day)
        case Correction():
            old = record.certificate
            changed = {name: getattr(record, name) for name in _CORRECTABLE}
            new = {f"new_{name}": None if to == getattr(old, name) else to for name, to in changed.items()}
            return _says(facts, number=old.number, issued_on=old.issued_on, **new)
        case Suspension():
            return ever_had(record.person, "employee_id", [facts.get("employee_id")])
        case Reinstatement():
            suspension = record.suspension
            return _says(facts, suspended_at=suspension.at) and _is_stated(suspension, facts)
    assert isinstance(record, Revocation | Voiding)
    return _says(facts, number=record.certificate.number, issued_on=record.certificate.issued_on)


def _certificate_is_stated(certificate: Certificate, facts: Facts) -> bool:
    holder = certificate.holder_employee_id
    # A batch has a row for each holder; a paper certificate's statement is its own row.
    rows = facts.get("candidates") or [facts]
    return (
        _says(facts, issued_on=certificate.issued_on, last_day=certificate.last_day)
        and any(row.get("employee_id") == holder and row.get("cadre") == certificate.cadre for row in rows)
        and ever_had(certificate.person, "employee_id", [holder])
    )


def _says(facts: Facts, **values: object) -> bool:
    return canonical(values) == canonical({name: facts.get(name) for name in values})


def wrong_standings() -> Iterator[Fault]:
    text = _("The register's line for %(person)s does not follow from the signed records.")
    for batch in batches(Person.objects.order_by("pk").values_list("pk", flat=True).iterator(), 500):
        due = {each.pk: _columns(each) for each in worked_out(batch)}
        stored = {each.pk: _columns(each) for each in Standing.objects.filter(person__in=batch)}
        for person in Person.objects.filter(pk__in=[pk for pk in batch if due.get(pk) != stored.get(pk)]):
            yield Fault(text, {"person": person}, person.pk)


def _columns(standing: Standing) -> list[object]:
    return [getattr(standing, field.attname) for field in Standing._meta.concrete_fields]


def _on_certificate(words: StrOrPromise, fields: naming.Fields) -> StrOrPromise:
    found = Certificate.objects.filter(pk=fields.get("certificate_id", 0))
    return format_lazy(words, number=found.values_list("number", flat=True).first() or "?")


verification.register(unsigned_records)
verification.register(wrong_replacements)
verification.register(wrong_standings)
naming.register(
    Certificate, lambda fields: format_lazy(_("Certificate {number}"), number=fields.get("number"))
)
naming.register(Extension, partial(_on_certificate, _("The extension of certificate {number}")))
naming.register(Revocation, partial(_on_certificate, _("The revocation of certificate {number}")))
naming.register(Voiding, partial(_on_certificate, _("The void of certificate {number}")))
naming.register(Correction, partial(_on_certificate, _("The correction of certificate {number}")))
naming.register(Suspension, lambda fields: _("A period off train duty"))
naming.register(Reinstatement, lambda fields: _("A return to duty"))
