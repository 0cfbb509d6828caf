"""The signed steps of a certificate, as printed. Every name comes from a signature, not from a person."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext_lazy as _

from competency.certificates.documents.wording import Both, both
from competency.certificates.facts import signed_facts
from competency.certificates.models import Certificate, Extension, Source
from competency.certificates.models.certificate import SignedRecord
from competency.certificates.practicals import as_signed
from core.dates import day_of, show_day, show_moment
from core.staff.models import Signature

Step = dict[str, Any]


def steps_of(certificate: Certificate) -> Iterator[Step]:
    issued = both(_("Issued on %(day)s"), day=show_day(certificate.issued_on))
    yield _recorded(issued, certificate, late=certificate.entered_late)
    for extension in certificate.extensions.all():
        yield from _extension_steps(extension)
    for mistaken in reversed(certificate.lineage[1:]):
        voided = mistaken.voiding
        yield _recorded(both(_("Corrected on %(day)s"), day=show_day(day_of(voided.at))), voided)
        if voided.countersignature:
            yield _signed(both(_("Correction countersigned")), voided.countersignature)
    if revocation := getattr(certificate, "revocation", None):
        yield _recorded(both(_("Revoked on %(day)s"), day=show_day(day_of(revocation.at))), revocation)
    if voiding := getattr(certificate, "voiding", None):
        yield _recorded(both(_("Voided on %(day)s"), day=show_day(day_of(voiding.at))), voiding)
        if voiding.countersignature:
            yield _signed(both(_("Void countersigned")), voiding.countersignature)


def _extension_steps(extension: Extension) -> Iterator[Step]:
    granted = extension.as_granted
    for endorsement in granted.endorsements.all():
        what = both(_("Examined on %(day)s, and recommended"), day=show_day(endorsement.examined_on))
        exam = signed_facts(endorsement.signature).get("exam")
        evidence = {"exam": exam, "practical": as_signed(endorsement.signature)}
        yield _signed(what, endorsement.signature) | {"remark": endorsement.remark, **evidence}
    days = {"day": show_day(day_of(extension.signed_at)), "last_day": show_day(extension.last_day)}
    if extension.source == Source.SIGNED:
        signed = days | {"last_day": show_day(granted.last_day)}
        step = _recorded(both(_("Countersigned, and extended to %(last_day)s"), **signed), extension)
        yield step | {"remark": signed_facts(extension.signature).get("remark")}
    else:
        what = both(_("Extended on %(day)s, to %(last_day)s"), **days)
        yield _recorded(what, extension, late=extension.entered_late)


def _signed(what: Both, signature: Signature) -> Step:
    return {
        "what": what,
        "name": signature.name,
        "designation": ", ".join(filter(None, [signature.designation, signature.place_name])),
        "at": show_moment(signature.signed_at),
    }


def _recorded(what: Both, record: SignedRecord, *, late: bool = False) -> Step:
    """For paper and imports the signature is that of whoever entered it, and is labelled so."""
    if record.signature:
        step = _signed(what, record.signature)
    else:
        step = {
            "what": what,
            "at": show_moment(record.entered_at),
            "how": both(_("the server's command line")),
        }
    if record.source != Source.SIGNED:
        step |= {"origin": both(Source(record.source).label), "by": both(_("Entered by"))}
    return step | {"late": both(_("Entered late")) if late else None}
