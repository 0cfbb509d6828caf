"""A lane for each kind of record."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from competency.certificates.requirement import CertificateRequirement
from competency.certificates.rules.cover import Span
from competency.refreshers.rules import GONE, State
from competency.requirements.clearance import LineState
from core.dates import end_of, start_of
from dfcc_training.portal.person import assurances, medicals, registers
from dfcc_training.portal.person.axis import Lane, Mark
from dfcc_training.portal.person.qualifications import qualification_lanes
from dfcc_training.portal.person.queries import Record

_COURSE_STYLES = {State.PASSED: "good", State.FAILED: "bad", State.ABSENT: "bad"}


def _certificates(record: Record) -> Iterator[Lane]:
    line = next((each for each in record.lines if each.topic.code == CertificateRequirement.code), None)
    for cadre, spans in record.validity().items():
        marks = [_validity(span, record) for span in spans]
        present = line if cadre == record.person.cadre else None
        yield Lane(str(CertificateRequirement.label), str(cadre.label), marks, present)


def _validity(span: Span, record: Record) -> Mark:
    period = span.starts_at, span.ends_at
    if span.reason:
        return Mark("gap", str(span.reason.label), *period)
    if span.on_extension:
        return Mark("extended", _("Local extension"), *period)
    certificate = record.certificate_of(span)
    style = "valid" if certificate == record.certificate else "earlier"
    return Mark(style, certificate.number if certificate else "", *period)


def _courses(record: Record) -> Iterator[Lane]:
    if bookings := [each for each in record.bookings if each.state not in GONE]:
        marks = [
            Mark(
                _COURSE_STYLES.get(State(each.state), "info"),
                f"{each.course.dates}: {each.get_state_display()}",
                start_of(each.course.first_day),
            )
            for each in bookings
        ]
        yield Lane(_("Courses"), bookings[0].get_state_display(), marks)


def _absences(record: Record) -> Iterator[Lane]:
    if absences := [each for each in record.absences if not each.cancelled]:
        marks = [
            Mark(
                "earlier",
                f"{each.get_kind_display()} {each.dates}",
                start_of(each.first_day),
                end_of(each.last_day),
            )
            for each in absences
        ]
        yield Lane(_("Absences"), absences[0].dates, marks)


def _exams(record: Record) -> Iterator[Lane]:
    if record.exams:
        marks = [
            Mark("good" if each.passed else "bad", f"{each.quiz}: {each.percent}%", start_of(each.day))
            for each in record.exams
        ]
        counts = {"passed": sum(bool(each.passed) for each in record.exams), "sat": len(record.exams)}
        yield Lane(_("Exams"), _("Passed %(passed)s of %(sat)s") % counts, marks)


def _postings(record: Record) -> Iterator[Lane]:
    left_on, marks = record.person.left_on, []
    until = min(end_of(left_on), record.now) if left_on else record.now
    for posting in record.postings:
        since = start_of(posting.first_day)
        marks.append(Mark("earlier", str(posting.place), since, max(since, until)))
        until = min(since, until)
    marks += [Mark("info", move.get_kind_display(), start_of(move.day)) for move in record.moves]
    if marks:
        yield Lane(_("Postings"), str(record.person.place or ""), marks)


def _registers(record: Record) -> Iterator[Lane]:
    return registers.lanes(record.registers, record.now)


LANES = (
    _certificates,
    medicals.lane,
    assurances.lanes,
    qualification_lanes,
    _courses,
    _exams,
    _registers,
    _absences,
    _postings,
)


def lanes_of(record: Record) -> list[Lane]:
    """A requirement that has nothing to draw still has its line."""
    lanes = [lane for provider in LANES for lane in provider(record)]
    drawn = {lane.line.topic.code for lane in lanes if lane.line}
    left = (line for line in record.lines if line.topic.code not in drawn and not line.is_withheld)
    return lanes + [
        Lane(str(line.topic.label), "", [], line) for line in left if line.state != LineState.NOT_APPLIED
    ]
