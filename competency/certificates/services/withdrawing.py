"""Revoking a certificate ends it from now. Voiding treats it as never issued."""

from collections.abc import Iterator
from typing import TypeVar

from django.utils.translation import gettext as _

from competency.certificates import clock, effects, notices, permissions
from competency.certificates.cover import history_of
from competency.certificates.facts import certificate_facts, reason_fact
from competency.certificates.models import Certificate, Revocation, Voiding, VoidRefusal, VoidRequest
from competency.certificates.notices import concerned_by_ending, tell_about
from competency.certificates.rules.cover import History, void_brings_back_cover
from competency.certificates.services import correcting
from competency.certificates.services.standings import announce
from core.audit import ledger
from core.errors import Refusal
from core.notices.kinds import Kind
from core.staff.authority import holders
from core.staff.models import Meaning, Person
from core.staff.roles import Role
from core.staff.signing import Fact, Signer, Statement, sign

Withdrawal = TypeVar("Withdrawal", Revocation, Voiding)


def draft_revocation(*, actor: Person, certificate: Certificate, reason: str) -> Statement:
    certificate = Certificate.objects.with_state().get(pk=certificate.pk)
    authority = permissions.check_revoke(actor, certificate)
    clock.check_follows(certificate)
    warnings = [_("This cannot be undone, and no older certificate comes back.")]
    if certificate.is_superseded:
        warnings.append(_("A newer certificate governs, so revoking this one stops no duty."))
    else:
        before = history_of(certificate.person)
        warnings += effects.of_change(certificate.person, certificate.cadre, before, History())
        warnings += [*effects.of_losing_extensions(certificate), *effects.of_ending([certificate.pk])]
    if certificate.void_requests.waiting().exists():
        warnings.append(_("The void or correction that is waiting for the safety officer is dropped."))
    facts = [*certificate_facts(certificate), reason_fact(reason)]
    return Statement(Meaning.REVOKE, authority, facts, warnings)


@ledger.writing(urgent=True)
def revoke(*, signer: Signer, certificate: Certificate, reason: str) -> Revocation:
    signature = sign(signer, draft_revocation(actor=signer.person, certificate=certificate, reason=reason))
    revocation = Revocation(
        certificate_id=certificate.pk, at=signature.signed_at, reason=reason, signature=signature
    )
    return _take_effect(revocation, notices.REVOKED, signer.person)


def draft_void(*, actor: Person, certificate: Certificate, reason: str) -> Statement:
    certificate = Certificate.objects.get(pk=certificate.pk)
    authority = permissions.check_void(actor, certificate)
    clock.check_follows(certificate)
    if _needs_safety_officer(certificate):
        warning = _(
            "This would make the earlier validity apply again, so it takes effect only when the "
            "safety officer signs too. If the person must not work until then, take them off train "
            "duty."
        )
    else:
        warning = _("The certificate will count as never issued, but stays on record. This cannot be undone.")
    warnings = [warning, *_effects_of_void(certificate)]
    if certificate.extensions.exists():
        warnings.append(
            _("If only the number or a date is wrong, correct it instead. That keeps the extension.")
        )
    return Statement(
        Meaning.VOID, authority, [*certificate_facts(certificate), reason_fact(reason)], warnings
    )


def _effects_of_void(certificate: Certificate) -> Iterator[str]:
    before = history_of(certificate.person)
    after = before.without(certificate.pk)
    term = next(term for term in before.terms if term.certificate_id == certificate.pk)
    yield from effects.of_returning(term, after)
    yield from effects.of_change(certificate.person, certificate.cadre, before, after)
    yield from effects.of_losing_extensions(certificate)
    yield from effects.of_ending([certificate.pk])


@ledger.writing()
def void(*, signer: Signer, certificate: Certificate, reason: str) -> Voiding | VoidRequest:
    signature = sign(signer, draft_void(actor=signer.person, certificate=certificate, reason=reason))
    certificate = Certificate.objects.get(pk=certificate.pk)
    act = {"certificate": certificate, "at": signature.signed_at, "reason": reason, "signature": signature}
    if not _needs_safety_officer(certificate):
        return _take_effect(Voiding(**act), notices.VOIDED, signer.person)
    request = ledger.save(VoidRequest(**act), "void.requested", signer.person)
    officers = holders(Role.SAFETY, over=certificate.person.place)
    tell_about(certificate, notices.VOID_WAITING, officers, event=request.pk)
    return request


def draft_void_decision(*, actor: Person, request: VoidRequest, agree: bool, reason: str = "") -> Statement:
    request = VoidRequest.objects.get(pk=request.pk)
    authority = permissions.check_decide_void(actor, request)
    clock.check_follows(request.certificate, request.at)
    if hasattr(request, "correction"):
        meaning = Meaning.CONFIRM_CORRECTION if agree else Meaning.DECLINE_CORRECTION
        matter, warnings = correcting.for_decision(request.correction, agree=agree)
    else:
        meaning = Meaning.AGREE_TO_VOID if agree else Meaning.DECLINE_VOID
        matter = certificate_facts(request.certificate)
        warnings = list(_effects_of_void(request.certificate)) if agree else []
    facts = [
        *matter,
        Fact("asked_by", _("Asked by"), str(request.signature)),
        Fact("asked_because", _("Asked because"), request.reason),
        Fact("reason", _("Reason"), reason) if agree else reason_fact(reason),
    ]
    return Statement(meaning, authority, facts, warnings)


def effects_of_agreeing(request: VoidRequest) -> list[str]:
    """For the page on which the safety officer chooses."""
    if not hasattr(request, "correction"):
        return list(_effects_of_void(request.certificate))
    try:
        return correcting.for_decision(request.correction, agree=True)[1]
    except Refusal as refusal:
        return [str(refusal)]


@ledger.writing()
def decide_void(
    *, signer: Signer, request: VoidRequest, agree: bool, reason: str = ""
) -> Voiding | VoidRefusal:
    signature = sign(
        signer, draft_void_decision(actor=signer.person, request=request, agree=agree, reason=reason)
    )
    request = VoidRequest.objects.get(pk=request.pk)
    correction = getattr(request, "correction", None)
    if agree and correction:
        return correcting.confirm(correction, signature)
    if agree:
        voiding = Voiding(
            certificate=request.certificate,
            at=signature.signed_at,
            reason=request.reason,
            signature=request.signature,
            countersignature=signature,
        )
        return _take_effect(voiding, notices.VOIDED, signer.person)
    assert request.signature is not None
    refused = notices.CORRECTION_REFUSED if correction else notices.VOID_REFUSED
    tell_about(request.certificate, refused, [request.signature.person], event=request.pk)
    refusal = VoidRefusal(request=request, at=signature.signed_at, reason=reason, signature=signature)
    return ledger.save(refusal, "void.refused", signer.person)


def _needs_safety_officer(certificate: Certificate) -> bool:
    history = history_of(certificate.person)
    term = next(term for term in history.terms if term.certificate_id == certificate.pk)
    return void_brings_back_cover(history, term)


def _take_effect(act: Withdrawal, kind: Kind, actor: Person) -> Withdrawal:
    ledger.save(act, kind.code, actor)
    announce([act.certificate.person_id], actor)
    tell_about(act.certificate, kind, concerned_by_ending(act.certificate, but=actor))
    return act
