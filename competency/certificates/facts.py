"""Lines that many signed statements share."""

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
        Fact("last_day", _("Last day"), certificate.extended_last_day),
    ]


def signed_facts(signature: Signature | None) -> dict[str, Any]:
    facts: dict[str, Any] = fields_in(signature.content).get("facts", {}) if signature else {}
    return facts


def check_reason(reason: str, *, field: str = "reason") -> None:
    if not reason.strip():
        raise Refusal("reason_needed", _("Give the reason."), field=field)


def reason_fact(reason: str) -> Fact:
    check_reason(reason)
    return Fact("reason", _("Reason"), reason)
