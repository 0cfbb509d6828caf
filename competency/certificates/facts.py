"""Lines that many signed statements share."""

from django.utils.translation import gettext_lazy as _

from competency.certificates.models import Certificate
from core.errors import Refusal
from core.staff.models import Person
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


def reason_fact(reason: str) -> Fact:
    if not reason.strip():
        raise Refusal("reason_needed", _("Give the reason."), field="reason")
    return Fact("reason", _("Reason"), reason)
