"""A forged row can come with a well-formed entry, so each record is also held against what was signed."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from competency.certificates.facts import signed_facts
from competency.certificates.models import Source
from competency.qualifications.models import Need, NeedEnding, Qualification, QualificationVoiding
from core.audit import naming, verification
from core.audit.copies import ever_had
from core.audit.faults import Fault
from core.staff.models import Meaning
from core.staff.roles import PlaceKind

Facts = dict[str, Any]
Signed = Need | NeedEnding | Qualification | QualificationVoiding


def unsigned_records() -> Iterator[Fault]:
    # An import's signature is on the file, and names no row.
    imported = Q(source=Source.IMPORT) & (Q(signature=None) | Q(signature__meaning=Meaning.IMPORT))
    tables: list[tuple[Any, set[Meaning]]] = [
        (Need.objects.all(), {Meaning.DEFINE_QUALIFICATION}),
        (NeedEnding.objects.all(), {Meaning.DEFINE_QUALIFICATION}),
        (
            Qualification.objects.exclude(imported).select_related("person", "kind"),
            {Meaning.RECORD_QUALIFICATION, Meaning.COURSE_RESULTS},
        ),
        (QualificationVoiding.objects.all(), {Meaning.VOID_RECORD}),
    ]
    for records, meanings in tables:
        for record in records.select_related("signature").order_by("pk").iterator(200):
            signature = record.signature
            if not (
                signature and signature.meaning in meanings and _is_stated(record, signed_facts(signature))
            ):
                yield naming.fault_in(record, _("%(record)s is not what its signature vouches for."))


def _is_stated(record: Signed, facts: Facts) -> bool:
    match record:
        case Need():
            return _names_need(record, facts, facts.get("needs"))
        case NeedEnding():
            return _names_need(record.need, facts, facts.get("ended"))
        case Qualification():
            return _names_holding(record, facts, facts.get("holders"))
    return _names_holding(record.qualification, facts, [facts])


def _names_need(need: Need, facts: Facts, rows: list[Facts] | None) -> bool:
    field = "code" if need.place.kind == PlaceKind.STATION else "name"
    places = [row.get("place") for row in rows or () if row.get("cadre") == need.cadre]
    return ever_had(need.kind, "name", [facts.get("qualification")]) and ever_had(need.place, field, places)


def _names_holding(held: Qualification, facts: Facts, rows: list[Facts] | None) -> bool:
    return (
        (facts.get("obtained_on"), facts.get("last_day")) == (str(held.obtained_on), str(held.last_day))
        and ever_had(held.kind, "name", [facts.get("qualification")])
        and ever_had(held.person, "employee_id", [row.get("employee_id") for row in rows or ()])
    )


verification.register(unsigned_records)
naming.register(Qualification, lambda fields: _("A qualification"))
naming.register(QualificationVoiding, lambda fields: _("The void of a qualification"))
naming.register(Need, lambda fields: _("A need of a qualification"))
naming.register(NeedEnding, lambda fields: _("The end of a need of a qualification"))
