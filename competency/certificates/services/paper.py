"""A principal records a certificate that was issued on paper."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.certificates import effects, notices, numbering, permissions
from competency.certificates.cover import history_of
from competency.certificates.facts import holder_facts
from competency.certificates.models import Certificate, Source
from competency.certificates.notices import tell_about
from competency.certificates.rules.cover import Term, fills_a_lapse, governing
from competency.certificates.services.issuing import (
    check_day_free,
    check_institute,
    check_last_day,
    warnings_on_replacing,
)
from competency.certificates.services.standings import announce
from core.audit import ledger
from core.dates import start_of, today
from core.errors import Refusal
from core.staff.authority import holders
from core.staff.models import Meaning, Person
from core.staff.posts import Cadre
from core.staff.roles import Role
from core.staff.signing import Fact, Signer, Statement, sign
from core.text import match_key


@dataclass(frozen=True)
class Paper:
    cadre: str
    number: str
    institute: str
    issued_on: date
    last_day: date
    # Its name in `core.uploads`, which is its hash, so the signature covers the scan itself.
    scan: str

    @property
    def term(self) -> Term:
        return Term(None, self.cadre, start_of(self.issued_on), self.last_day)

    @property
    def number_key(self) -> str:
        return numbering.number_key(self.institute, self.number)


def draft_paper(*, actor: Person, person: Person, paper: Paper) -> Statement:
    person = Person.objects.get(pk=person.pk)
    authority = permissions.check_record_paper(actor, person)
    _check_complete(paper)
    if paper.issued_on > today():
        raise Refusal("future_issue", _("The day of issue cannot be in the future."), field="issued_on")
    check_last_day(paper.issued_on, paper.last_day)
    check_institute(numbering.is_dfccil_institute(paper.institute), paper.issued_on)
    check_day_free(person, history_of(person), paper.cadre, paper.issued_on)
    numbering.next_entry(paper.number_key)
    facts = [
        *holder_facts(person),
        Fact("number", _("Certificate"), paper.number),
        Fact("institute", _("Issued by"), paper.institute),
        Fact("cadre", _("Cadre"), Cadre(paper.cadre)),
        Fact("issued_on", _("Issued on"), paper.issued_on),
        Fact("last_day", _("Valid up to"), paper.last_day),
        Fact("scan", _("Fingerprint of the scan"), paper.scan),
    ]
    return Statement(Meaning.RECORD_PAPER, authority, facts, list(_warnings(person, paper)))


@ledger.writing()
def record_paper(*, signer: Signer, person: Person, paper: Paper) -> Certificate:
    person = Person.objects.get(pk=person.pk)
    signature = sign(signer, draft_paper(actor=signer.person, person=person, paper=paper))
    certificate = Certificate(
        person=person,
        holder_name=person.name,
        holder_employee_id=person.employee_id,
        cadre=paper.cadre,
        number=paper.number,
        number_key=paper.number_key,
        entry=numbering.next_entry(paper.number_key),
        institute=paper.institute,
        issued_on=paper.issued_on,
        starts_at=paper.term.starts_at,
        last_day=paper.last_day,
        scan=paper.scan,
        source=Source.PAPER,
        signature=signature,
        entered_late=_is_late(person, paper),
    )
    ledger.save(certificate, "certificate.recorded", signer.person)
    announce([person.pk], signer.person)
    if certificate.entered_late:
        tell_about(certificate, notices.ENTERED_LATE, holders(Role.SAFETY, over=person.place))
    return certificate


def _check_complete(paper: Paper) -> None:
    for field, text in (("number", paper.number), ("institute", paper.institute)):
        if not match_key(text):
            raise Refusal("incomplete", _("Write it as it stands on the certificate."), field=field)
    if not paper.scan:
        raise Refusal("incomplete", _("Attach a scan of the certificate."), field="scan")


def _is_late(person: Person, paper: Paper) -> bool:
    before = history_of(person)
    return fills_a_lapse(before, before.adding(paper.term), paper.cadre, timezone.now())


def _warnings(person: Person, paper: Paper) -> Iterator[str]:
    now = timezone.now()
    yield from effects.of_cadre(person, paper.cadre)
    if _is_late(person, paper):
        yield _("This fills a lapse that is already on record. It will be marked as entered late.")
    present = governing(history_of(person), paper.cadre, now)
    if present and present.starts_at > paper.term.starts_at:
        yield _("A newer certificate governs, so this one answers only for the days before it.")
    elif present:
        yield from warnings_on_replacing(present, person, paper.last_day)
        yield from effects.of_ending([present.certificate_id])
