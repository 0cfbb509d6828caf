"""Lines that many signed statements share."""

import re
from typing import Any

from django.utils.translation import gettext_lazy as _

from competency.certificates.models import Certificate
from core.audit.models import fields_in
from core.errors import Refusal
from core.staff.models import Person, Signature
from core.staff.posts import Cadre
from core.staff.signing import Fact


def holder_facts(person: Person) -> list[Fact]:
    return [Fact("name", _("Name"), person.name), Fact("employee_id", _("Employee ID"), person.employee_id)]


def certificate_facts(certificate: Certificate) -> list[Fact]:
    return [
        *holder_facts(certificate.person),
        Fact("number", _("Certificate"), certificate.number),
        Fact("institute", _("Issued by"), certificate.institute),
        Fact("cadre", _("Cadre"), Cadre(certificate.cadre)),
        Fact("issued_on", _("Issued on"), certificate.issued_on),
        Fact("last_day", _("Valid up to"), certificate.extended_last_day),
    ]


def signed_facts(signature: Signature | None) -> dict[str, Any]:
    facts: dict[str, Any] = fields_in(signature.content).get("facts", {}) if signature else {}
    return facts


def signed_percent(signature: Signature | None, exam_id: int) -> int | None:
    """The score in an exam's description, as `evidence.describe` wrote it for this signature."""
    facts = signed_facts(signature)
    for row in facts.get("candidates") or [facts]:
        if found := re.search(rf", (\d+)%[^%]* \(#{exam_id}\)$", row.get("exam") or ""):
            return int(found[1])
    return None


def check_reason(reason: str, *, field: str = "reason") -> None:
    if not reason.strip():
        raise Refusal("reason_needed", _("Give the reason."), field=field)


def reason_fact(reason: str) -> Fact:
    check_reason(reason)
    return Fact("reason", _("Reason"), reason)
