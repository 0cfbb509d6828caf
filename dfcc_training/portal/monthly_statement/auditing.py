"""Holds each signed statement against what was signed."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from competency.certificates.facts import signed_facts
from core.audit import naming, verification
from core.audit.faults import Fault
from core.staff.models import Meaning, Signature
from dfcc_training.portal.monthly_statement.models import SignedStatement, StatementVoiding
from dfcc_training.portal.monthly_statement.months import code_of

_UNSIGNED = _("%(record)s is not what its signature vouches for.")


def unsigned_statements() -> Iterator[Fault]:
    for signed in SignedStatement.objects.select_related("signature").iterator(20):
        if not _vouches(signed.signature, Meaning.SIGN_STATEMENT, signed):
            yield naming.fault_in(signed, _UNSIGNED)
    for void in StatementVoiding.objects.select_related("signature", "statement").iterator(20):
        if not _vouches(void.signature, Meaning.VOID_RECORD, void.statement, reason=void.reason):
            yield naming.fault_in(void, _UNSIGNED)


def _vouches(signature: Signature, meaning: Meaning, signed: SignedStatement, **more: str) -> bool:
    stated = {
        "place": signed.place_id,
        "month": code_of(signed.month),
        "as_on": str(signed.as_on),
        "lines": signed.fingerprint,
        **more,
    }
    facts = signed_facts(signature)
    return signature.meaning == meaning and all(facts.get(key) == value for key, value in stated.items())


verification.register(unsigned_statements)
naming.register(SignedStatement, lambda fields: _("A monthly statement"))
naming.register(StatementVoiding, lambda fields: _("The void of a monthly statement"))
