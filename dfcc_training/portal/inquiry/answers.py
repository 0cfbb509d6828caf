"""One answer about one person at one moment, from whichever records it is given."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

from competency.certificates.models import Certificate, Extension, Revocation, Suspension
from competency.certificates.rules.cover import History, Reason, Span, timeline
from competency.roster.models import Breach, Duty
from core.dates import day_of
from core.staff.models import Person, Place
from dfcc_training.portal.inquiry.duties import Presence, Turn, turns_at
from dfcc_training.portal.inquiry.records import Records

_INSTANT = timedelta(microseconds=1)


def span_at(history: History | None, cadre: str, moment: datetime) -> Span:
    if history is None:
        return Span(moment, moment + _INSTANT, Reason.UNKNOWN_PERSON, None)
    return timeline(history, cadre, moment, moment + _INSTANT)[0]


@dataclass(frozen=True)
class Answer:
    records: Records
    span: Span
    posting: Place | None
    left_on: date | None
    turns: list[Turn]
    breaches: list[Breach]
    certificate: Certificate | None
    extensions: list[Extension]
    revocation: Revocation | None
    suspensions: list[Suspension]

    @property
    def covered(self) -> bool:
        return self.span.reason is None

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
    records: Records, moment: datetime, cadre: str, duties: list[Duty], places: dict[int, Place]
) -> Answer:
    span = span_at(records.history(), cadre, moment)
    certificate_id = span.term.certificate_id if span.term else None
    extensions = records.every(Extension, certificate_id=certificate_id)
    revocation = records.last(Revocation, certificate_id=certificate_id)
    person, posting = records.last(Person), records.posting_on(day_of(moment))
    for duty in duties:
        duty.station = places[duty.station_id]
    return Answer(
        records=records,
        span=span,
        posting=places[posting.place_id] if posting else None,
        left_on=person.left_on if person else None,
        turns=turns_at(moment, duties, records),
        breaches=[breach for breach in records.every(Breach) if breach.starts_at <= moment],
        certificate=records.last(Certificate, pk=certificate_id),
        extensions=[extension for extension in extensions if extension.signed_at <= moment],
        revocation=revocation if revocation and revocation.at <= moment else None,
        suspensions=records.suspensions_at(moment),
    )
