"""Certificates as a PDF. The facts come from records that never change; only the mark is today's."""

from collections.abc import Iterator
from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from competency.certificates.cover import histories
from competency.certificates.documents.chain import steps_of
from competency.certificates.documents.wording import DECLARATIONS, WORDS, both
from competency.certificates.facts import signed_facts
from competency.certificates.field_check import code
from competency.certificates.field_check.answer import CORRECTED, MEANINGS
from competency.certificates.field_check.rules import IN_FORCE, Finding, finding_for
from competency.certificates.models import Certificate, Source
from competency.certificates.practicals import as_signed
from core import pdf
from core.dates import show, show_moment
from core.pages.addresses import site_of
from core.qr import qr_svg
from core.staff.models import Person, Policy
from core.staff.posts import Cadre

TEMPLATE = "certificates/certificate.typ"


def issued_under(signature_id: int | None, reader: Person) -> QuerySet[Certificate]:
    """A course's certificates, or any batch. An import's signature may cover thousands, and is no batch."""
    return Certificate.objects.visible_to(reader).filter(
        signature=signature_id, source=Source.SIGNED, replaced=None
    )


def response(request: HttpRequest, certificates: QuerySet[Certificate]) -> HttpResponse:
    data = contents(certificates, site_of(request))
    if not data["certificates"]:
        raise Http404
    return pdf.response(pdf.render(TEMPLATE, data), f"{data['title']}.pdf")


def contents(certificates: QuerySet[Certificate], site: str) -> dict[str, Any]:
    listed = list(
        certificates.select_related("signature", "revocation__signature", "replaces", "replaced")
        .select_related("voiding__signature", "voiding__countersignature")
        .prefetch_related("extensions__signature", "extensions__endorsements__signature")
        .order_by("id")
    )
    found = histories(certificate.person_id for certificate in listed)
    now = timezone.now()
    return {
        "title": " - ".join(each.number for each in listed[:1] + listed[1:][-1:]),
        "words": {key: both(text) for key, text in WORDS.items()},
        "printed_at": show_moment(now),
        "is_demo": Policy.current().is_demo,
        "certificates": [
            _page(each, finding_for(found[each.person_id], each.pk, now), site) for each in listed
        ],
    }


def _page(certificate: Certificate, finding: Finding, site: str) -> dict[str, Any]:
    address = code.check_address(site, certificate.token)
    meaning = CORRECTED if hasattr(certificate, "replaced") else MEANINGS[finding]
    mark = {"word": both(finding.label), "meaning": both(meaning)}
    return {
        "number": certificate.number,
        "institute": certificate.institute,
        "holder": certificate.holder_name,
        "declaration": both(DECLARATIONS[Source(certificate.source)]),
        "facts": [
            {"label": both(label), "value": value if isinstance(value, dict) else show(value)}
            for label, value in _facts(certificate)
            if value is not None
        ],
        "exam": _exam(certificate),
        "practical": as_signed(certificate.signature, certificate.holder_employee_id),
        "steps": list(steps_of(certificate)),
        "mark": None if finding in IN_FORCE else mark,
        "address": address,
        "qr": qr_svg(address),
    }


def _facts(certificate: Certificate) -> Iterator[tuple[StrOrPromise, object]]:
    yield _("Certificate"), certificate.number
    yield _("Employee ID"), certificate.holder_employee_id
    yield _("Cadre"), both(Cadre(certificate.cadre).label)
    yield _("Issued on"), certificate.issued_on
    yield _("Valid up to"), certificate.last_day
    if certificate.extended_last_day > certificate.last_day:
        yield _("Extended to"), certificate.extended_last_day
    yield _("Examined on"), certificate.examined_on
    yield _("Marks (per cent)"), certificate.marks


def _exam(certificate: Certificate) -> str | None:
    """As the principal signed it, since the exam itself can be renamed or regraded."""
    rows = signed_facts(certificate.signature).get("candidates", []) if certificate.exam_id else []
    return next((row["exam"] for row in rows if row["employee_id"] == certificate.holder_employee_id), None)
