"""All that the page reads of one person. Only the medicals, absences and grades depend on who reads."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime

from django.utils import timezone

from competency.assurances.models import Assurance
from competency.certificates.models import Certificate, Suspension
from competency.certificates.requirement import history_in
from competency.certificates.rules.cover import History, Reason, Span, timeline
from competency.extensions.models import Case
from competency.medicals.queries import MedicalFile, file_of
from competency.qualifications.models import Qualification
from competency.refreshers.models import Booking
from competency.refreshers.rules import LIVE
from competency.requirements.clearance import Clearance, Line, clearances, own_station
from competency.requirements.service_record import Records, service_records
from competency.roster.models import Absence
from core.dates import end_of
from core.notices.receipts.queries import Receipt, lately_urgent, receipts_of
from core.staff.models import Move, Person, Posting
from core.staff.orders.queries import coming_moves
from core.staff.posts import Cadre
from dfcc_training.portal.person.registers import Registers, registers_of, sources
from dfcc_training.portal.presence import with_rows
from quizzes.attempts.models import Attempt
from quizzes.attempts.results import evidence

# Years of short leave would bury the rest of the history.
_MOST_ABSENCES = 12


@dataclass(frozen=True)
class Record:
    """Each list is newest first."""

    person: Person
    now: datetime
    # None for someone with no operating post.
    clearance: Clearance | None
    history: History
    certificates: list[Certificate]
    suspensions: list[Suspension]
    cases: list[Case]
    bookings: list[Booking]
    exams: list[Attempt]
    postings: list[Posting]
    medical_file: MedicalFile
    # Not the voided ones.
    assurances: list[Assurance]
    # Their own alone, for whatever else the page asks the gate.
    records: Records | None = None
    absences: list[Absence] = field(default_factory=list)
    # The orders still to come, the earliest first.
    moves: Sequence[Move] = ()
    # Voided ones too.
    qualifications: list[Qualification] = field(default_factory=list)
    registers: Registers = field(default_factory=Registers)
    # Of the last urgent notice to them.
    receipts: list[Receipt] = field(default_factory=list)

    @property
    def certificate(self) -> Certificate | None:
        """The one that counts for their present post."""
        theirs = (each for each in self.certificates if each.cadre == self.person.cadre)
        return next((each for each in theirs if not hasattr(each, "voiding")), None)

    @property
    def suspension(self) -> Suspension | None:
        return next((each for each in self.suspensions if not hasattr(each, "reinstatement")), None)

    @property
    def booking(self) -> Booking | None:
        return next((each for each in self.bookings if each.state in LIVE and each.renews), None)

    @property
    def qualifications_held(self) -> list[Qualification]:
        return [each for each in self.qualifications if not hasattr(each, "voiding")]

    @property
    def lines(self) -> list[Line]:
        return self.clearance.lines if self.clearance else []

    def certificate_of(self, span: Span) -> Certificate | None:
        return next(
            (each for each in self.certificates if span.term and each.pk == span.term.certificate_id), None
        )

    def validity(self) -> dict[Cadre, list[Span]]:
        """For each cadre held, the latest first. Only in their present one does a lapse run on to today."""
        found = {}
        latest_first = sorted(self.history.terms, key=lambda term: term.starts_at, reverse=True)
        for cadre in dict.fromkeys(term.cadre for term in latest_first):
            terms = [term for term in self.history.terms if term.cadre == cadre]
            ends = [end_of(term.last_day_at(self.now)) for term in terms]
            end = max(*ends, self.now) if cadre == self.person.cadre else max(ends)
            spans = timeline(self.history, cadre, min(term.starts_at for term in terms), end)
            found[Cadre(cadre)] = [span for span in spans if span.reason != Reason.LEFT_SERVICE]
        return found


def record_of(person: Person, reader: Person) -> Record:
    certificates = list(Certificate.objects.filter(person=person).with_state())
    records = service_records([person.pk], [station] if (station := own_station(person)) else [])
    history = history_in(records[person.pk])
    signed = ("person", "signature", "reinstatement__signature")
    seldom = (Case, Booking, Assurance, Absence, Qualification)
    asked = {model.__name__: model._default_manager.filter(person=person) for model in seldom}
    urgent = lately_urgent(person, reader)
    held = with_rows(person, asked | sources(person, reader) | {"Notice": urgent})
    return Record(
        person=person,
        clearance=clearances([person], reader, records=records).get(person.pk),
        now=timezone.now(),
        history=history,
        certificates=certificates,
        suspensions=list(person.suspensions.select_related(*signed)) if history.stops else [],
        cases=_cases(person) if "Case" in held else [],
        bookings=_bookings(person) if "Booking" in held else [],
        exams=evidence.exams_of(person),
        medical_file=file_of(person, reader),
        assurances=list(person.assurances.not_voided().select_related("station"))
        if "Assurance" in held
        else [],
        postings=list(person.postings.select_related("place")),
        records=records,
        receipts=receipts_of(urgent) if "Notice" in held else [],
        absences=list(person.absences.visible_to(reader).reverse()[:_MOST_ABSENCES])
        if "Absence" in held
        else [],
        moves=coming_moves(people=[person.pk]),
        qualifications=list(person.qualifications.select_related("kind", "voiding"))
        if "Qualification" in held
        else [],
        registers=registers_of(person, reader, held),
    )


def _cases(person: Person) -> list[Case]:
    return list(Case.objects.filter(person=person).for_listing().order_by("-id"))


def _bookings(person: Person) -> list[Booking]:
    return list(
        person.bookings.with_resit_day()
        .select_related("course__institute", "course__kind")
        .order_by("-course__first_day")
    )
