"""Correcting a certificate's number or dates: a void, and a new entry that keeps what was lawfully signed."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.certificates import clock, effects, notices, numbering, permissions
from competency.certificates.cover import history_of
from competency.certificates.extension_bars import check_not_barred
from competency.certificates.facts import holder_facts, reason_fact
from competency.certificates.models import (
    Certificate,
    Correction,
    Extension,
    Replacement,
    Source,
    Voiding,
    VoidRequest,
)
from competency.certificates.notices import concerned_by_ending, tell_about
from competency.certificates.rules.correction import adds_validity, carried_to
from competency.certificates.rules.cover import Grant, History, Term, fills_a_lapse
from competency.certificates.services.issuing import check_day_free, check_institute, check_last_day
from competency.certificates.services.standings import announce
from core.audit import ledger
from core.dates import show_day, start_of, today
from core.errors import Refusal
from core.staff.authority import holders, refusal_of
from core.staff.models import Meaning, Person, Signature
from core.staff.roles import Role
from core.staff.signing import Fact, Signer, Statement, sign
from core.text import match_key

_KEPT = (
    *("person_id", "holder_name", "holder_employee_id", "cadre", "institute"),
    *("examined_on", "marks", "exam_id", "scan", "source", "signature_id"),
)


@dataclass(frozen=True)
class Details:
    """What the certificate should read. What is left out stays as it is."""

    number: str | None = None
    issued_on: date | None = None
    last_day: date | None = None


@dataclass(frozen=True)
class Plan:
    mistaken: Certificate
    # Unsaved.
    corrected: Certificate
    # Each extension, with its last day on the corrected certificate, if it has one there.
    extensions: dict[Extension, date | None]
    before: History

    @property
    def old_term(self) -> Term:
        return next(term for term in self.before.terms if term.certificate_id == self.mistaken.pk)

    @property
    def term(self) -> Term:
        grants = [Grant(each.signed_at, day) for each, day in self.extensions.items() if day]
        return Term(
            None, self.corrected.cadre, self.corrected.starts_at, self.corrected.last_day, None, grants
        )

    @property
    def after(self) -> History:
        return self.before.without(self.mistaken.pk).adding(self.term)

    @property
    def needs_safety_officer(self) -> bool:
        # A later day of issue could put a failed refresher behind the certificate, and so lift its bar.
        may_lift_bar = self.corrected.starts_at > self.mistaken.starts_at and refusal_of(
            check_not_barred, self.mistaken
        )
        return bool(may_lift_bar) or adds_validity(self.before, self.old_term, self.term)

    @property
    def is_late(self) -> bool:
        return fills_a_lapse(self.before, self.after, self.mistaken.cadre, timezone.now())


def draft_correction(*, actor: Person, certificate: Certificate, details: Details, reason: str) -> Statement:
    certificate = Certificate.objects.get(pk=certificate.pk)
    authority = permissions.check_correct(actor, certificate)
    clock.check_follows(certificate)
    plan = _plan(certificate, details)
    warnings = list(_warnings(plan))
    if plan.needs_safety_officer:
        warnings.insert(
            0, _("This adds validity, so it takes effect only when the safety officer signs too.")
        )
    return Statement(Meaning.CORRECT, authority, [*_facts(plan), reason_fact(reason)], warnings)


@ledger.writing()
def correct(*, signer: Signer, certificate: Certificate, details: Details, reason: str) -> Correction:
    """The correction has a `request` where it waits for the safety officer."""
    actor = signer.person
    signature = sign(
        signer, draft_correction(actor=actor, certificate=certificate, details=details, reason=reason)
    )
    plan = _plan(Certificate.objects.get(pk=certificate.pk), details)
    act = {"certificate": plan.mistaken, "at": signature.signed_at, "reason": reason, "signature": signature}
    new = plan.corrected
    correction = Correction(number=new.number, issued_on=new.issued_on, last_day=new.last_day, **act)
    if plan.needs_safety_officer:
        correction.request = request = ledger.save(VoidRequest(**act), "void.requested", actor)
        officers = holders(Role.SAFETY, over=plan.mistaken.person.place)
        tell_about(plan.mistaken, notices.CORRECTION_WAITING, officers, event=request.pk)
    ledger.save(correction, "correction.signed", actor)
    if correction.request is None:
        _replace(plan, correction, signature)
    return correction


def for_decision(correction: Correction, *, agree: bool) -> tuple[list[Fact], list[str]]:
    """The facts and the effects, by today's register. One that no longer fits can still be refused."""
    if not agree:
        return _changes(correction.certificate, correction), []
    plan = _plan_of(correction)
    return _facts(plan), list(_warnings(plan))


def confirm(correction: Correction, countersignature: Signature) -> Voiding:
    """The signature must be on the facts of `for_decision`, drafted under this lock."""
    return _replace(_plan_of(correction), correction, countersignature)


def _plan_of(correction: Correction) -> Plan:
    return _plan(
        correction.certificate, Details(correction.number, correction.issued_on, correction.last_day)
    )


def _plan(mistaken: Certificate, details: Details) -> Plan:
    new = Certificate(
        number=mistaken.number if details.number is None else details.number,
        issued_on=details.issued_on or mistaken.issued_on,
        last_day=details.last_day or mistaken.last_day,
        **{name: getattr(mistaken, name) for name in _KEPT},
    )
    new.starts_at = mistaken.starts_at if new.issued_on == mistaken.issued_on else start_of(new.issued_on)
    history = history_of(mistaken.person)
    _check(mistaken, new, history.without(mistaken.pk))
    new.number_key = numbering.number_key(new.institute, new.number)
    new.entry = numbering.next_entry(new.number_key, freed=mistaken.pk)
    carried: dict[Extension, date | None] = {}
    for extension in mistaken.extensions.all():
        day = carried_to(Grant(extension.signed_at, extension.last_day), new.issued_on, new.last_day)
        # Of two that are cut to the same day, the later adds nothing.
        carried[extension] = None if day in carried.values() else day
    return Plan(mistaken, new, carried, history)


def _check(old: Certificate, new: Certificate, others: History) -> None:
    if (new.number, new.issued_on, new.last_day) == (old.number, old.issued_on, old.last_day):
        raise Refusal("nothing_changed", _("That is what is already on record. Change the number or a date."))
    if not match_key(new.number):
        raise Refusal("incomplete", _("Write it as it stands on the certificate."), field="number")
    if new.issued_on != old.issued_on:
        if old.source == Source.SIGNED:
            message = _("This certificate was signed here, so its day of issue is the day of that signature.")
            raise Refusal("signed_here", message, field="issued_on")
        if new.issued_on > today():
            raise Refusal("future_issue", _("The day of issue cannot be in the future."), field="issued_on")
        check_institute(numbering.is_dfccil_institute(old.institute), new.issued_on)
        check_day_free(old.person, others, old.cadre, new.issued_on)
    check_last_day(new.issued_on, new.last_day)


def _changes(old: Certificate, new: Certificate | Correction) -> list[Fact]:
    return [
        *holder_facts(old.person),
        Fact("number", _("Certificate"), old.number),
        Fact("new_number", _("Number corrected to"), new.number if new.number != old.number else None),
        Fact("issued_on", _("Issued on"), old.issued_on),
        Fact(
            "new_issued_on",
            _("Day of issue corrected to"),
            new.issued_on if new.issued_on != old.issued_on else None,
        ),
        Fact("last_day", _("Valid up to"), old.last_day),
        Fact(
            "new_last_day",
            _("Valid up to, as corrected"),
            new.last_day if new.last_day != old.last_day else None,
        ),
    ]


def _facts(plan: Plan) -> list[Fact]:
    kept = [
        [Fact("signed_at", _("Extension signed on"), each.signed_at), Fact("last_day", _("Extended to"), day)]
        for each, day in plan.extensions.items()
        if day
    ]
    return [
        *_changes(plan.mistaken, plan.corrected),
        Fact("kept", _("Extensions that are kept"), kept or None),
    ]


def _warnings(plan: Plan) -> Iterator[str]:
    old = plan.mistaken
    for extension, day in plan.extensions.items():
        if day is None:
            message = _("The extension to %(day)s, signed on %(signed)s, does not fit these dates and ends.")
            yield message % extension.days
        elif day < extension.last_day:
            message = _("The extension to %(day)s is cut to %(limit)s, where its one year now ends.")
            yield message % (extension.days | {"limit": show_day(day)})
    yield from effects.of_change(old.person, old.cadre, plan.before, plan.after)
    yield from effects.of_returning(plan.old_term, plan.after)
    yield from effects.of_ending([old.pk, *_displaced(plan)])
    if plan.is_late:
        yield _("This fills a lapse that is already on record. It will be marked as entered late.")
    yield _("The QR code on earlier prints will no longer be accepted. Print the corrected certificate.")


def _displaced(plan: Plan) -> list[int | None]:
    """Newer certificates that a later day of issue would overtake."""
    since, until = plan.mistaken.starts_at, plan.corrected.starts_at
    terms = (term for term in plan.before.terms if term.cadre == plan.mistaken.cadre)
    return [term.certificate_id for term in terms if since < term.starts_at < until]


def _replace(plan: Plan, correction: Correction, last: Signature) -> Voiding:
    """One moment for all of it, so that someone on duty is never between two certificates."""
    old, new, actor, now, late = plan.mistaken, plan.corrected, last.person, last.signed_at, plan.is_late
    voiding = Voiding(certificate=old, at=now, reason=correction.reason, signature=correction.signature)
    voiding.countersignature = last if correction.request else None
    ledger.save(voiding, "certificate.voided", actor)
    new.entered_at, new.entered_late = now, late or old.entered_late
    ledger.save(new, "certificate.reentered", actor)
    for extension, day in plan.extensions.items():
        if day:
            kept = ("signed_at", "grade", "entered_late", "source", "signature_id")
            carried = Extension(certificate=new, last_day=day, entered_at=now)
            for name in kept:
                setattr(carried, name, getattr(extension, name))
            ledger.save(carried, "extension.carried", actor)
    ledger.save(
        Replacement(correction=correction, mistaken=old, corrected=new), "certificate.corrected", actor
    )
    announce([old.person_id], actor)
    asker = [correction.signature.person] if correction.request and correction.signature else []
    tell_about(new, notices.CORRECTED, {*concerned_by_ending(old, but=actor), *asker})
    if late:
        tell_about(new, notices.ENTERED_LATE, holders(Role.SAFETY, over=old.person.place))
    return voiding
