"""What a pass gives, under the signature of the result: a certificate, a qualification or nothing."""

from collections.abc import Sequence
from datetime import date

from competency.certificates.models import Certificate
from competency.certificates.services import issuing
from competency.qualifications.models import Qualification
from competency.qualifications.services import holders
from competency.refreshers.models import Course
from competency.refreshers.results.entries import Entry
from competency.refreshers.rules import Award, CourseResult
from core.staff.models import Appointment, Meaning, Person, Signature
from core.staff.signing import Statement


def _passed(entries: Sequence[Entry]) -> list[Entry]:
    return [each for each in entries if each.outcome == CourseResult.PASSED]


def _candidates(course: Course, passed: list[Entry]) -> list[issuing.Candidate]:
    return [issuing.Candidate(each.person, each.marks, each.exam, course.cadre) for each in passed]


def draft(
    actor: Person, authority: Appointment, course: Course, entries: Sequence[Entry], day: date
) -> Statement:
    passed = _passed(entries)
    if passed and course.gives == Award.CERTIFICATE:
        candidates = _candidates(course, passed)
        return issuing.draft_issue(actor=actor, candidates=candidates, examined_on=day, authority=authority)
    if passed and course.kind and (kind := course.kind.qualification):
        held = holders.draft_record(
            actor=actor, kind=kind, people=[each.person for each in passed], obtained_on=day
        )
        return Statement(Meaning.COURSE_RESULTS, authority, held.facts, held.warnings)
    return Statement(Meaning.COURSE_RESULTS, authority, [])


def give(
    signature: Signature, course: Course, entries: Sequence[Entry], day: date
) -> dict[int, dict[str, Certificate | Qualification]]:
    """By person, the column of their result that names it."""
    passed = _passed(entries)
    if passed and course.gives == Award.CERTIFICATE:
        issued = issuing.issue_under(signature, candidates=_candidates(course, passed), examined_on=day)
        return {each.person_id: {"certificate": each} for each in issued}
    if passed and course.kind and (kind := course.kind.qualification):
        held = holders.record_under(
            signature, kind=kind, people=[each.person for each in passed], obtained_on=day
        )
        return {each.person_id: {"qualification": each} for each in held}
    return {}
