"""Suspension stops all of a person's cover at once, and moves no last day."""

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.certificates import clock, notices, permissions
from competency.certificates.cover import history_of
from competency.certificates.facts import holder_facts, reason_fact
from competency.certificates.models import Reinstatement, Suspension
from competency.certificates.notices import concerned
from competency.certificates.rules.cover import History, reason_at
from competency.certificates.services.standings import announce
from competency.certificates.signals import suspension_drafted
from core.asking import gather
from core.audit import ledger
from core.notices.kinds import Kind
from core.notices.services import tell
from core.staff.models import Meaning, Person, Signature
from core.staff.signing import Fact, Signer, Statement, sign


def draft_suspension(*, actor: Person, person: Person, reason: str) -> Statement:
    person = Person.objects.get(pk=person.pk)
    authority = permissions.check_suspend(actor, person)
    warning = _("All their duties from now on are stopped at once, until they are restored to duty.")
    warnings = [warning, *gather(suspension_drafted, Suspension, person=person)]
    return Statement(Meaning.TAKE_OFF_DUTY, authority, [*holder_facts(person), reason_fact(reason)], warnings)


@ledger.writing(urgent=True)
def suspend(*, signer: Signer, person: Person, reason: str) -> Suspension:
    signature = sign(signer, draft_suspension(actor=signer.person, person=person, reason=reason))
    suspension = Suspension(person_id=person.pk, at=signature.signed_at, reason=reason, signature=signature)
    ledger.save(suspension, "person.suspended", signer.person)
    _make_known(suspension.person, notices.SUSPENDED, signature)
    return suspension


def draft_reinstatement(*, actor: Person, suspension: Suspension, reason: str) -> Statement:
    suspension = Suspension.objects.get(pk=suspension.pk)
    authority = permissions.check_reinstate(actor, suspension)
    clock.check_after(suspension.at)
    facts = [
        *holder_facts(suspension.person),
        Fact("suspended_at", _("Taken off train duty on"), suspension.at),
        Fact("suspended_for", _("Taken off train duty because"), suspension.reason),
        reason_fact(reason),
    ]
    holder, warnings = suspension.person, []
    if holder.cadre and reason_at(History(history_of(holder).terms), holder.cadre, timezone.now()):
        message = _("%(person)s has no valid certificate, so they still cannot work trains after this.")
        warnings.append(message % {"person": holder})
    return Statement(Meaning.RESTORE_TO_DUTY, authority, facts, warnings)


@ledger.writing()
def reinstate(*, signer: Signer, suspension: Suspension, reason: str) -> Reinstatement:
    signature = sign(signer, draft_reinstatement(actor=signer.person, suspension=suspension, reason=reason))
    lifting = Reinstatement(
        suspension_id=suspension.pk, at=signature.signed_at, reason=reason, signature=signature
    )
    ledger.save(lifting, "person.reinstated", signer.person)
    _make_known(lifting.suspension.person, notices.REINSTATED, signature)
    return lifting


def _make_known(person: Person, kind: Kind, signature: Signature) -> None:
    announce([person.pk], signature.person)
    readers = concerned(person, but=signature.person)
    tell(kind, readers, event=signature.pk, link=person.get_absolute_url(), person=person, signer=signature)
