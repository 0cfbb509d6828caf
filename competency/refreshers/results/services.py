"""A course's results and the certificates of all who passed, under one signature; and corrections."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from competency.certificates.facts import holder_facts, reason_fact
from competency.certificates.models import Certificate
from competency.certificates.permissions import check_not_own
from competency.certificates.services import issuing
from competency.refreshers import notices, seating
from competency.refreshers.courses.permissions import seated_on
from competency.refreshers.models import Booking, Correction, Course, Result
from competency.refreshers.results import permissions
from competency.refreshers.rules import CourseResult, State
from competency.refreshers.signals import course_failed, results_entered
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Appointment, Meaning, Person, Signature
from core.staff.roles import Role
from core.staff.signing import Fact, Signer, Statement, sign
from quizzes.attempts.models import Attempt
from quizzes.attempts.results import evidence


@dataclass(frozen=True)
class Entry:
    """One line of the result sheet. Marks are in per cent."""

    person: Person
    outcome: str
    marks: int | None = None
    exam: Attempt | None = None


def draft_results(*, actor: Person, course: Course, entries: Sequence[Entry]) -> Statement:
    course = Course.objects.get(pk=course.pk)
    authority = permissions.check_enter_results(actor, course)
    _check_sheet(actor, course, entries)
    return _statement(actor, authority, course, entries)


@ledger.writing()
def sign_results(*, signer: Signer, course: Course, entries: Sequence[Entry]) -> list[Result]:
    actor, course = signer.person, Course.objects.get(pk=course.pk)
    signature = sign(signer, draft_results(actor=actor, course=course, entries=entries))
    course.results_at, course.signature = signature.signed_at, signature
    ledger.save(course, "course.results_signed", actor)
    certificates = _issue(signature, course, entries)
    bookings = {booking.person_id: booking for booking in seated_on(course)}
    results = [
        Result(
            booking=bookings[entry.person.pk],
            certificate=certificates.get(entry.person.pk),
            signature=signature,
            **vars(entry),
        )
        for entry in entries
    ]
    ledger.create_all(results, "course.result_entered", actor)
    for outcome in CourseResult:
        _close([each.booking for each in results if each.outcome == outcome], outcome, actor)
    results_entered.send(Booking, bookings=[each.booking for each in results], corrected=False)
    seating.release(seating.loaded(course.bookings.waiting()), actor, notices.NO_SEAT)
    return results


def draft_correction(*, actor: Person, booking: Booking, entry: Entry, reason: str) -> Statement:
    booking = Booking.objects.get(pk=booking.pk)
    authority = permissions.check_correct(actor, booking)
    assert entry.person == booking.person
    if entry.outcome == booking.state:
        raise Refusal("same_result", _("That is the result already on record."), field="outcome")
    check_entry(entry, evidence.failed_by([entry.person])[entry.person.pk])
    if entry.outcome == CourseResult.PASSED:
        permissions.check_late_pass(booking)
    mistake = [Fact("corrects", _("Entered by mistake"), CourseResult(booking.state)), reason_fact(reason)]
    return _statement(actor, authority, booking.course, [entry], mistake)


@ledger.writing()
def correct_result(*, signer: Signer, booking: Booking, entry: Entry, reason: str) -> Correction:
    """A case that the mistaken failure closed stays closed, and another can open."""
    actor = signer.person
    signature = sign(signer, draft_correction(actor=actor, booking=booking, entry=entry, reason=reason))
    [booking] = seating.loaded(Booking.objects.filter(pk=booking.pk))
    certificate = _issue(signature, booking.course, [entry]).get(booking.person_id)
    correction = Correction(
        booking=booking, certificate=certificate, signature=signature, reason=reason, **vars(entry)
    )
    ledger.save(correction, "course.result_corrected", actor)
    seating.tell(notices.CORRECTED, [booking], actor, Role.SAFETY)
    _close([booking], CourseResult(entry.outcome), actor)
    results_entered.send(Booking, bookings=[booking], corrected=True)
    return correction


def _statement(
    actor: Person, authority: Appointment, course: Course, entries: Sequence[Entry], more: Sequence[Fact] = ()
) -> Statement:
    facts, warnings = [Fact("course", _("Refresher course"), f"{course.dates} (#{course.pk})"), *more], []
    # These come first, so that "found competent" is read straight after those who passed.
    if others := [_row(entry) for entry in entries if entry.outcome != CourseResult.PASSED]:
        facts.append(Fact("not_passed", _("Staff who did not pass"), others))
    if candidates := _candidates(course, entries):
        issue = issuing.draft_issue(
            actor=actor, candidates=candidates, examined_on=course.last_day, authority=authority
        )
        facts, warnings = [*facts, *issue.facts], list(issue.warnings)
    barred = _("%(person)s failed. This bars a local extension, and closes any open case.")
    warnings += [barred % {"person": each.person} for each in entries if each.outcome == CourseResult.FAILED]
    return Statement(Meaning.ISSUE if candidates else Meaning.COURSE_RESULTS, authority, facts, warnings)


def _issue(signature: Signature, course: Course, entries: Sequence[Entry]) -> dict[int, Certificate]:
    """The certificates of those who passed, by person."""
    if not (candidates := _candidates(course, entries)):
        return {}
    issued = issuing.issue_under(signature, candidates=candidates, examined_on=course.last_day)
    return {certificate.person_id: certificate for certificate in issued}


def _close(bookings: list[Booking], outcome: CourseResult, actor: Person) -> None:
    seating.move(bookings, State(outcome.value), actor)
    if outcome == CourseResult.ABSENT:
        seating.tell(notices.ABSENT, bookings, actor)
    elif outcome == CourseResult.FAILED and bookings:
        seating.tell(notices.FAILED, bookings, actor, Role.SAFETY)
        course_failed.send(Booking, person_ids=[booking.person_id for booking in bookings], actor=actor)


def _candidates(course: Course, entries: Sequence[Entry]) -> list[issuing.Candidate]:
    passed = [entry for entry in entries if entry.outcome == CourseResult.PASSED]
    return [issuing.Candidate(each.person, each.marks, each.exam, course.cadre) for each in passed]


def _check_sheet(actor: Person, course: Course, entries: Sequence[Entry]) -> None:
    seated = {booking.person for booking in seated_on(course)}
    named = {entry.person for entry in entries}
    if len(named) < len(entries):
        raise Refusal("named_twice", _("Someone is named twice."))
    if strangers := named - seated:
        message = _("%(person)s holds no seat on this course.")
        raise Refusal("not_on_course", message % {"person": strangers.pop()})
    if missing := seated - named:
        raise Refusal("result_missing", _("Give the result of %(person)s.") % {"person": missing.pop()})
    failed_exams = evidence.failed_by(named)
    for entry in entries:
        check_not_own(actor, entry.person)
        check_entry(entry, failed_exams[entry.person.pk])


def check_entry(entry: Entry, failed_exams: list[Attempt]) -> None:
    names = {"person": entry.person}
    if entry.outcome == CourseResult.PASSED:
        issuing.check_marks(issuing.Candidate(entry.person, entry.marks, entry.exam))
    if entry.outcome == CourseResult.ABSENT and (entry.marks is not None or entry.exam):
        message = _("%(person)s is marked absent, so can have no marks and no exam.")
        raise Refusal("absent_with_marks", message % names)
    if entry.outcome == CourseResult.FAILED and entry.exam and entry.exam not in failed_exams:
        message = _("%(person)s is marked as failed, so attach only an exam that they failed lately.")
        raise Refusal("exam_not_failed", message % names)


def _row(entry: Entry) -> list[Fact]:
    return [
        *holder_facts(entry.person),
        Fact("outcome", _("Result"), CourseResult(entry.outcome)),
        Fact("marks", _("Marks (per cent)"), entry.marks),
        Fact("exam", _("Exam"), evidence.describe(entry.exam) if entry.exam else None),
    ]
