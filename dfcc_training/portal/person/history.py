"""The same facts as the lanes, as one dated list."""

from collections import Counter
from collections.abc import Iterator
from datetime import date, datetime, time
from typing import NamedTuple

from competency.certificates.rules.cover import Reason
from core.dates import DAY, clock_of, day_of, end_of, start_of
from dfcc_training.portal.person.queries import Record

# These come several times a year, and would bury the rest.
_FREQUENT, _MOST_OF_EACH = ("counselling", "assessment", "action", "grading", "circular"), 4


class Event(NamedTuple):
    at: datetime
    # The partial of `portal/person/events.html` that words it.
    kind: str
    subject: object

    @property
    def template(self) -> str:
        return f"portal/person/events.html#{self.kind}"


class Lapse(NamedTuple):
    """Each end is a day where it falls at midnight. There is no `last` while it goes on."""

    reason: Reason
    first: date
    last: date | None


def _certificates(record: Record) -> Iterator[Event]:
    with_case = {case.extension_id for case in record.cases}
    for certificate in record.certificates:
        yield Event(certificate.starts_at, "certificate", certificate)
        if not hasattr(certificate, "voiding"):
            extensions = (each for each in certificate.extensions.all() if each.pk not in with_case)
            yield from (Event(each.signed_at, "extension", each) for each in extensions)


def _lapses(record: Record) -> Iterator[Event]:
    for spans in record.validity().values():
        for span in spans:
            # Time off train duty has its own signed rows.
            if span.reason and span.reason != Reason.SUSPENDED:
                first = day_of(span.starts_at) if clock_of(span.starts_at) == time.min else span.starts_at
                last = day_of(span.ends_at) - DAY if clock_of(span.ends_at) == time.min else span.ends_at
                lapse = Lapse(span.reason, first, last if span.ends_at < record.now else None)
                yield Event(span.starts_at, "lapse", lapse)


def _suspensions(record: Record) -> Iterator[Event]:
    for suspension in record.suspensions:
        if hasattr(suspension, "reinstatement"):
            yield Event(suspension.reinstatement.at, "restored", suspension.reinstatement)
        yield Event(suspension.at, "taken_off", suspension)


def _training(record: Record) -> Iterator[Event]:
    yield from (Event(case.closed_at or case.opened_at, "case", case) for case in record.cases)
    yield from (Event(start_of(each.course.first_day), "course", each) for each in record.bookings)
    yield from (Event(exam.finished_at or record.now, "exam", exam) for exam in record.exams)


def _service(record: Record) -> Iterator[Event]:
    person = record.person
    if person.left_on:
        yield Event(end_of(person.left_on), "leaving", person)
    yield from (Event(start_of(posting.first_day), "posting", posting) for posting in record.postings)


def _absences(record: Record) -> Iterator[Event]:
    yield from (Event(start_of(each.first_day), "absence", each) for each in record.absences)


def _medicals(record: Record) -> Iterator[Event]:
    file = record.medical_file
    if file.due_on:
        yield Event(start_of(file.due_on), "medical", record.person)
    yield from (Event(start_of(each.examined_on), "examined", each) for each in file.medicals)


def _assurances(record: Record) -> Iterator[Event]:
    """The latest at each station, since relief staff sign afresh many times."""
    latest = {each.station_id: each for each in reversed(record.assurances)}
    yield from (Event(start_of(each.signed_on), "assurance", each) for each in latest.values())


def _qualifications(record: Record) -> Iterator[Event]:
    held = record.qualifications_held
    yield from (Event(start_of(each.obtained_on), "qualification", each) for each in held)


def _registers(record: Record) -> Iterator[Event]:
    found = record.registers
    yield from (Event(start_of(each.graded_on), "grading", each) for each in found.gradings)
    yield from (Event(each.opened_at, "action", each) for each in found.actions)
    yield from (Event(start_of(each.observed_on), "assessment", each) for each in found.assessments)
    yield from (Event(start_of(each.counselled_on), "counselling", each) for each in found.counsellings)
    yield from (Event(start_of(each.day), "circular", each) for each in found.circulars)


SOURCES = (
    _certificates,
    _lapses,
    _suspensions,
    _training,
    _absences,
    _medicals,
    _assurances,
    _qualifications,
    _registers,
    _service,
)


def events_of(record: Record) -> list[Event]:
    """The latest first."""
    events = (event for source in SOURCES for event in source(record))
    return sorted(events, key=lambda event: event.at, reverse=True)


def without_old_routine(events: list[Event]) -> list[Event]:
    """For the page. The printed record has them all."""
    seen: Counter[str] = Counter()
    kept = []
    for event in events:
        seen[event.kind] += 1
        if event.kind not in _FREQUENT or seen[event.kind] <= _MOST_OF_EACH:
            kept.append(event)
    return kept
