"""SR 93(1)/1 as a requirement of the gate."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from django.db.models import Exists, OuterRef
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from competency.certificates import cover
from competency.certificates.models import (
    Certificate,
    Extension,
    Reinstatement,
    Revocation,
    Standing,
    Suspension,
    Voiding,
)
from competency.certificates.rules.cover import (
    Extended,
    Fact,
    Grant,
    History,
    InService,
    Issued,
    Reason,
    Span,
    Stop,
    Term,
    history_from,
    timeline,
)
from competency.certificates.services.flags import flag_duties
from competency.requirements.rules import FOR_EVER, Gap, Noticed, OnRecord, Requirement, Work
from competency.requirements.service_record import ServiceRecord
from core.audit.copies import Copies
from core.staff.models import Actor, Person


@dataclass(frozen=True, slots=True)
class CertificateGap(Gap):
    reason: Reason
    # The certificate that governs it.
    term: Term | None = None
    # Tells when its cause began, which may be long before the work.
    history: History | None = field(default=None, compare=False, repr=False)
    on_extension = False

    def explain(self, duty_ends_at: datetime | None = None, name: str = "") -> str:
        span = Span(self.starts_at, self.ends_at, self.reason, self.term)
        return cover.explain(span, duty_ends_at, history=self.history, name=name)


class CertificateRequirement(Requirement[Fact]):
    code = "competency"
    label = _("Competency certificate")
    reasons = Reason
    models = (Person, Certificate, Extension, Revocation, Voiding, Suspension, Reinstatement)

    def read(self, person_ids: list[int]) -> Iterable[OnRecord[Fact]]:
        return cover.read(person_ids)

    def gaps(self, facts: Sequence[Fact], work: Work) -> list[CertificateGap]:
        if not (history := history_from(facts, timezone.now())):
            return [CertificateGap(work.starts_at, work.ends_at, Reason.UNKNOWN_PERSON)]
        spans = timeline(history, work.cadre, work.starts_at, work.ends_at)
        return [
            CertificateGap(each.starts_at, each.ends_at, each.reason, each.term, history)
            for each in spans
            if each.reason
        ]

    def explain(self, gap: Gap, duty_ends_at: datetime | None = None) -> str:
        assert isinstance(gap, CertificateGap)
        return gap.explain(duty_ends_at)

    def replay(self, copies: Copies, read: Sequence[Fact]) -> list[Fact]:
        voided = {each.certificate_id for each in copies.every(Voiding)}
        revoked = {each.certificate_id: each.at for each in copies.every(Revocation)}
        lifted = {each.suspension_id: each.at for each in copies.every(Reinstatement)}
        return [
            *(InService(each.left_on) for each in copies.every(Person)),
            *(
                Issued(each.pk, each.cadre, each.starts_at, each.last_day, revoked.get(each.pk))
                for each in copies.every(Certificate)
                if each.pk not in voided
            ),
            *(
                Extended(each.certificate_id, Grant(each.signed_at, each.last_day))
                for each in copies.every(Extension)
            ),
            *(Stop(each.at, lifted.get(each.pk, FOR_EVER)) for each in copies.every(Suspension)),
        ]

    def surely_met(self) -> Exists:
        return Exists(
            Standing.objects.filter(
                pk=OuterRef("person"), cadre=OuterRef("cadre"), covered_until__gte=OuterRef("ends_at")
            )
        )

    def note(self, actor: Actor, noticed: Collection[Noticed]) -> None:
        flag_duties(actor=actor, uncovered=[(pk, cadre, gap.starts_at) for pk, cadre, gap in noticed])


def history_in(record: ServiceRecord) -> History:
    """The certificates' part of a record that has been read."""
    return history_from(record.facts_of(CertificateRequirement), timezone.now()) or History()
