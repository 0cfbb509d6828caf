"""What entered the ledger after the moment, in words, and whether it reaches back to that moment."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.apps import apps
from django.db.models import Model
from django.utils.translation import gettext as _

from competency.certificates.models import (
    Certificate,
    Extension,
    Reinstatement,
    Revocation,
    Suspension,
    Voiding,
    VoidRefusal,
    VoidRequest,
)
from competency.extensions.models import Case, Step
from competency.roster.models import Breach, Duty, Handover, RefusedDuty, SignOn, SignOnVoiding
from core.audit.copies import label_of, rebuilt
from core.audit.models import Entry
from core.dates import day_of, end_of, show, show_day, show_moment
from core.staff.models import Move, Person, Place, Posting
from dfcc_training.portal.inquiry import registers
from dfcc_training.portal.inquiry.records import Records
from dfcc_training.portal.inquiry.requirements import MODELS, Told, of_medical, of_others
from quizzes.attempts.models import Result
from quizzes.rulebook.models import Acknowledgement, AcknowledgementVoiding, Circular


@dataclass(frozen=True)
class Later:
    entry: Entry
    what: str
    reaches_back: bool

    @property
    def concerns_moment(self) -> bool:
        """Of the roster, only the entries for that very duty are read at all."""
        return self.reaches_back or (self.entry.about_id is not None and self.entry.subject not in SUBJECTS)


def mark_of(result: Result) -> str:
    outcome = _("Passed") if result.passed else _("Failed")
    return f"{outcome}, {result.score}/{result.out_of} ({result.percent}%)"


def _since(moment: datetime) -> str:
    return _("from %(moment)s") % {"moment": show_moment(moment)}


def _until(record: Certificate | Extension) -> str:
    return _("valid up to %(day)s") % {"day": show_day(record.last_day)}


@dataclass
class Teller:
    moment: datetime
    now: Records
    places: dict[int, Place]
    slips: dict[int, str]
    exam_ids: set[int]
    # As the entries told so far have left them.
    person: Person | None
    # The reader may know this person's medical results.
    confided: bool = False
    oversight: registers.RegistersAt | None = None

    def tell(self, entries: list[Entry]) -> list[Later]:
        found = []
        for entry in entries:
            record = rebuilt(apps.get_model(entry.subject), entry)
            tellers = (self._of_cover, self._of_work, self._of_service, self._of_requirement)
            told = next(filter(None, (tell(record) for tell in tellers)), None)
            if not told and self.oversight:
                told = self.oversight.tell(entry, record, self.now)
            if told:
                parts, reaches_back = told
                found.append(Later(entry, " · ".join(str(part) for part in parts if part), reaches_back))
        return found

    def _of_cover(self, record: Model) -> Told | None:
        match record:
            case Certificate():
                parts: list[object] = [_("Certificate entered"), record.number, record.get_source_display()]
                return [*parts, _since(record.starts_at), _until(record)], record.starts_at <= self.moment
            case Extension():
                parts = [_("Extension entered"), record.get_source_display(), _since(record.signed_at)]
                return [*parts, _until(record)], record.signed_at <= self.moment
            case Voiding() | Revocation() | VoidRequest():
                return self._of_withdrawal(record)
            case Suspension() | Reinstatement():
                name = _("Taken off train duty") if isinstance(record, Suspension) else _("Restored to duty")
                return [name, _since(record.at), record.reason], record.at <= self.moment
            case VoidRefusal():
                return [_("Void refused"), record.reason], False
            case Step():
                return [_("Extension case"), record.get_action_display(), record.remark], False
        return None

    def _of_withdrawal(self, record: Voiding | Revocation | VoidRequest) -> Told:
        [certificate] = self.now.every(Certificate, pk=record.certificate_id)
        if isinstance(record, Voiding):
            return [_("Certificate voided"), certificate, record.reason], certificate.starts_at <= self.moment
        if isinstance(record, Revocation):
            parts: list[object] = [_("Certificate revoked"), certificate, _since(record.at), record.reason]
            return parts, record.at <= self.moment
        return [_("Void asked for"), certificate, record.reason], False

    def _of_work(self, record: Model) -> Told | None:
        match record:
            case Duty():
                return [_("Duty"), record, record.get_state_display()], False
            case SignOn() | Handover():
                name = _("Signed on") if isinstance(record, SignOn) else _("Handed over")
                return [
                    name,
                    show_moment(record.at),
                    record.from_paper and _("From paper"),
                ], record.at <= self.moment
            case SignOnVoiding():
                name = _("Handover voided") if record.handover_id else _("Sign-on voided")
                handovers = self.now.every(Handover, pk=record.handover_id)
                at = (handovers[0] if handovers else self.now.every(SignOn, pk=record.sign_on_id)[0]).at
                return [name, show_moment(at), record.reason], at <= self.moment
            case RefusedDuty():
                return [_("Duty refused"), record.get_reason_display()], False
            case Breach():
                period = f"{show_moment(record.starts_at)} – {show(record.ends_at) or '…'}"
                parts: list[object] = [_("On duty while not cleared"), record.get_reason_display(), period]
                return parts, record.starts_at <= self.moment
        return None

    def _of_service(self, record: Model) -> Told | None:
        match record:
            case Person():
                return self._of_person(record)
            case Posting():
                parts: list[object] = [_("Posting"), self.places[record.place_id], show_day(record.first_day)]
                return parts, record.first_day <= day_of(self.moment)
            case Result() if record.attempt_id in self.exam_ids:
                return [_("Exam"), record.get_cause_display(), mark_of(record), record.reason], True
            case Acknowledgement():
                return self._of_acknowledgement(record)
            case AcknowledgementVoiding():
                [given] = self.now.every(Acknowledgement, pk=record.acknowledgement_id)
                parts = [_("Acknowledgement voided"), self._name_of(given), record.reason]
                return parts, given.at <= self.moment
        return None

    def _of_acknowledgement(self, given: Acknowledgement) -> Told:
        parts: list[object] = [
            _("Slip acknowledged") if given.slip_id else _("Circular acknowledged"),
            self._name_of(given),
        ]
        if given.signed_on is None:
            return parts, False
        return [*parts, _("From paper"), show_day(given.signed_on)], given.signed_on <= day_of(self.moment)

    def _name_of(self, given: Acknowledgement) -> str:
        return self.slips[given.slip_id] if given.slip_id else str(self._circulars[given.circular_id])

    @cached_property
    def _circulars(self) -> dict[int | None, Circular]:
        return Circular.objects.only("kind", "number").in_bulk()

    def _of_requirement(self, record: Model) -> Told | None:
        day = day_of(self.moment)
        private = of_medical(record, day, self.now) if self.confided else None
        return private or of_others(record, day, self.now, self.places)

    def _of_person(self, after: Person) -> Told | None:
        before, self.person = self.person, after
        if before is None:
            return [_("Added to the register"), after], True
        old, new = _details(before), _details(after)
        changes = [_change(name, old[name], new[name]) for name in old if old[name] != new[name]]
        had_left = {bool(each.left_on and end_of(each.left_on) <= self.moment) for each in (before, after)}
        return ([_("Details changed"), *changes], len(had_left) > 1) if changes else None


def _change(detail: str, old: str, new: str) -> str:
    facts = {"detail": detail, "old": old or _("empty"), "new": new or _("empty")}
    return _("%(detail)s: was %(old)s, now %(new)s") % facts


def _details(person: Person) -> dict[str, str]:
    return {
        _("Name"): person.name,
        _("Employee ID"): person.employee_id,
        _("Post"): person.get_post_display(),
        _("Designation"): person.designation,
        _("Grade"): person.grade,
        _("Last day of service"): show(person.left_on),
    }


# The kinds of record that are read in full for each person. Those of the roster are read only for the moment.
SUBJECTS = [
    label_of(model)
    for model in (
        *(Person, Posting, Move, Certificate, Extension, Suspension, Reinstatement, Revocation, Voiding),
        *(VoidRequest, VoidRefusal, Case, Step, Result, Acknowledgement, AcknowledgementVoiding),
        *MODELS,
        *registers.MODELS,
    )
]
