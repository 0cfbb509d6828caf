"""One answer about one person at one moment, from whichever records it is given."""

from dataclasses import dataclass, field, replace
from datetime import date, datetime

from django.db.models import TextChoices

from competency.certificates.models import Certificate, Extension, Revocation, Suspension
from competency.certificates.requirement import CertificateGap, history_in
from competency.certificates.rules.cover import Span, governing
from competency.requirements.clearance import Line, LineState, clearance_at
from competency.requirements.rules import Gap, Work
from competency.requirements.service_record import ServiceRecord
from competency.roster.models import Breach, Duty
from core.dates import day_of
from core.staff.models import Person, Place
from core.staff.roles import PlaceKind
from dfcc_training.portal.inquiry.duties import Presence, Turn, turns_at
from dfcc_training.portal.inquiry.records import Records


@dataclass(frozen=True)
class Answer:
    records: Records
    # What the certificates said, and all that was not met, in the gate's order.
    span: Span
    gaps: list[Gap]
    posting: Place | None
    left_on: date | None
    turns: list[Turn]
    breaches: list[Breach]
    certificate: Certificate | None
    extensions: list[Extension]
    revocation: Revocation | None
    suspensions: list[Suspension]
    # One for each requirement, with the mode that was in force.
    lines: list[Line] = field(default_factory=list)
    # The reader may know private reasons.
    confided: bool = False
    # The station that it is about, or else their own place.
    place: Place | None = None

    @property
    def covered(self) -> bool:
        return not self.gaps

    @property
    def reason(self) -> TextChoices | None:
        return self.gaps[0].told(confided=self.confided) if self.gaps else None

    @property
    def warnings(self) -> list[Line]:
        return [line for line in self.lines if line.state == LineState.WARNS]

    @property
    def told_lines(self) -> list[Line]:
        return [line.as_told() for line in self.lines if not line.is_withheld]

    def in_confidence(self) -> "Answer":
        return replace(self, lines=[replace(line, confided=True) for line in self.lines], confided=True)

    @property
    def last_day(self) -> date | None:
        return self.span.term.last_day_at(self.span.starts_at) if self.span.term else None

    @property
    def presence(self) -> Presence:
        return self.turns[0].presence if self.turns else Presence.OFF_DUTY

    @property
    def acts(self) -> list[Certificate | Extension | Revocation | Suspension]:
        """The signed records on which the answer rests."""
        acts = (self.certificate, *self.extensions, self.revocation, *self.suspensions)
        return [act for act in acts if act]


def answer_from(
    records: Records,
    known: ServiceRecord,
    moment: datetime,
    cadre: str,
    duties: list[Duty],
    places: dict[int, Place],
    station_id: int | None,
) -> Answer:
    term, turns = governing(history_in(known), cadre, moment), turns_at(moment, duties, records)
    certificate_id = term.certificate_id if term else None
    worked_at = (turn.duty.station_id for turn in turns if turn.presence != Presence.OFF_DUTY)
    person, posting = records.last(Person), records.posting_on(day_of(moment))
    place = places[posting.place_id] if posting else None
    own_station = place.pk if place and place.kind == PlaceKind.STATION else None
    work = Work.at(cadre, moment, next(worked_at, station_id or own_station))
    gaps = known.gaps(work)
    lapse = next((gap.reason for gap in gaps if isinstance(gap, CertificateGap)), None)
    extensions = records.every(Extension, certificate_id=certificate_id)
    revocation = records.last(Revocation, certificate_id=certificate_id)
    for duty in duties:
        duty.station = places[duty.station_id]
    return Answer(
        records=records,
        span=Span(work.starts_at, work.ends_at, lapse, term),
        gaps=gaps,
        posting=place,
        place=places[work.station_id] if work.station_id else place,
        left_on=person.left_on if person else None,
        turns=turns,
        breaches=[breach for breach in records.every(Breach) if breach.starts_at <= moment],
        certificate=records.last(Certificate, pk=certificate_id),
        extensions=[extension for extension in extensions if extension.signed_at <= moment],
        revocation=revocation if revocation and revocation.at <= moment else None,
        suspensions=records.suspensions_at(moment),
        lines=clearance_at(known, cadre, moment, work.station_id).lines if cadre else [],
    )
