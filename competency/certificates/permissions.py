"""Who may do what to a certificate or its holder. Each check gives the appointment that allows it."""

from django.utils.translation import gettext as _

from competency.certificates.models import Certificate, Source, Suspension, VoidRequest
from core.compiled import first
from core.errors import Forbidden, Refusal
from core.staff.authority import appointment_of, appointments_as, require, require_anywhere
from core.staff.models import Appointment, Person
from core.staff.roles import Role
from core.text import match_key


def check_not_own(actor: Person, holder: Person) -> None:
    if actor == holder:
        raise Forbidden("own_record", _("Nobody signs on their own record. Another officer must do it."))


def check_serving(holder: Person) -> None:
    if not holder.post:
        raise Refusal("not_operating", _("%(person)s holds no operating post.") % {"person": holder})
    if holder.has_left:
        raise Refusal("left_service", _("%(person)s has left service.") % {"person": holder})


def is_suspended(holder: Person) -> bool:
    return Suspension.objects.in_force().filter(person=holder).exists()


def check_record_paper(actor: Person, holder: Person) -> Appointment:
    authority = require_anywhere(actor, Role.PRINCIPAL)
    check_not_own(actor, holder)
    check_serving(holder)
    return authority


def _over_holder(actor: Person, holder: Person) -> Appointment:
    """A principal answers for operating staff everywhere; a TI or safety officer for their own place."""
    check_not_own(actor, holder)
    principal = first(appointments_as(actor, Role.PRINCIPAL))
    return principal or require(actor, Role.SAFETY, Role.TI, over=holder.place)


def check_suspend(actor: Person, holder: Person) -> Appointment:
    authority = _over_holder(actor, holder)
    check_serving(holder)
    if is_suspended(holder):
        raise Refusal("already_suspended", _("This person is already off train duty."))
    return authority


def check_reinstate(actor: Person, suspension: Suspension) -> Appointment:
    holder = suspension.person
    check_not_own(actor, holder)
    authority = appointment_of(actor, Role.SAFETY, over=holder.place)
    if authority is None:
        signature = suspension.signature if suspension.source == Source.SIGNED else None
        if signature is None or signature.person_id != actor.pk:
            message = _(
                "Only the officer who took this person off train duty, or the unit's safety officer, can "
                "restore them to duty."
            )
            raise Forbidden("no_authority", message)
        authority = _over_holder(actor, holder)
    if hasattr(suspension, "reinstatement"):
        raise Refusal("already_reinstated", _("This person has already been restored to duty."))
    return authority


def check_revoke(actor: Person, certificate: Certificate) -> Appointment:
    authority = require_anywhere(actor, Role.PRINCIPAL)
    check_not_own(actor, certificate.person)
    check_not_withdrawn(certificate)
    return authority


def check_not_withdrawn(certificate: Certificate) -> None:
    if hasattr(certificate, "voiding"):
        raise Refusal("voided", _("This certificate has been voided."))
    if hasattr(certificate, "revocation"):
        raise Refusal("revoked", _("This certificate has been revoked, and that is for good."))


def check_void(actor: Person, certificate: Certificate) -> Appointment:
    check_revoke(actor, certificate)
    if waiting := certificate.void_requests.waiting().first():
        if hasattr(waiting, "correction"):
            message = _("A correction of this certificate is waiting for the safety officer.")
            raise Refusal("correction_waiting", message)
        raise Refusal("void_waiting", _("A void of this certificate is waiting for the safety officer."))
    entered_at = certificate.signature.appointment.place if certificate.signature else None
    for held in appointments_as(actor, Role.PRINCIPAL):
        if held.place and (
            held.place == entered_at or match_key(held.place.name) == match_key(certificate.institute)
        ):
            return held
    raise Forbidden(
        "other_institute", _("A principal voids or corrects only what their own institute issued or entered.")
    )


def check_correct(actor: Person, certificate: Certificate) -> Appointment:
    """A correction voids the mistaken entry, so it asks for the same authority."""
    return check_void(actor, certificate)


def check_decide_void(actor: Person, request: VoidRequest) -> Appointment:
    holder = request.certificate.person
    authority = require(actor, Role.SAFETY, over=holder.place)
    check_not_own(actor, holder)
    if request.signature and request.signature.person_id == actor.pk:
        raise Forbidden("same_signer", _("You asked for this void, so another officer must decide it."))
    if not VoidRequest.objects.waiting().filter(pk=request.pk).exists():
        raise Refusal("already_decided", _("This void is no longer waiting."))
    return authority
