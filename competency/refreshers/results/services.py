"""A course's results and all that they give, under one signature; and corrections."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from competency.certificates.facts import reason_fact
from competency.refreshers import notices, seating
from competency.refreshers.courses.permissions import seated_on
from competency.refreshers.marks import rules
from competency.refreshers.marks.sheet import PaperScore, signed_row
from competency.refreshers.models import Booking, Correction, Course, Resit, Result, standing_result
from competency.refreshers.results import awards, permissions, sequel, statements
from competency.refreshers.results.entries import (
    Entry,
    check_entry,
    check_set_aside,
    follows_from_marks,
    whole_sheet,
    worked_out,
)
from competency.refreshers.rules import CourseResult
from competency.refreshers.signals import resit_changed, results_entered
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Person, Signature
from core.staff.roles import Role
from core.staff.signing import Fact, Signer, Statement, sign
from quizzes.attempts.results import evidence

__all__ = ["Entry", "check_entry"]

Lines = list[tuple[Booking, Entry]]


def _drafted(actor: Person, course: Course, given: Sequence[Entry]) -> tuple[Statement, Lines]:
    authority = permissions.check_enter_results(actor, course)
    entries = whole_sheet(actor, course, given)
    bookings = {booking.person_id: booking for booking in seated_on(course)}
    lines = [(bookings[entry.person.pk], entry) for entry in entries]
    warnings = [*sequel.warnings(lines), *statements.days_not_held(course)]
    return statements.of_entries(actor, authority, course, entries, course.last_day, warnings=warnings), lines


def draft_results(*, actor: Person, course: Course, entries: Sequence[Entry] = ()) -> Statement:
    return _drafted(actor, Course.objects.get(pk=course.pk), entries)[0]


@ledger.writing()
def sign_results(*, signer: Signer, course: Course, entries: Sequence[Entry] = ()) -> list[Result]:
    """On a course of some kind the results are worked out, so give only those who are set aside."""
    actor, course = signer.person, Course.objects.get(pk=course.pk)
    statement, lines = _drafted(actor, course, entries)
    signature = sign(signer, statement)
    course.results_at, course.signature = signature.signed_at, signature
    ledger.save(course, "course.results_signed", actor)
    given = awards.give(signature, course, [entry for _booking, entry in lines], course.last_day)
    results = [
        Result(booking=booking, signature=signature, **entry.columns(), **given.get(booking.person_id, {}))
        for booking, entry in lines
    ]
    ledger.create_all(results, "course.result_entered", actor)
    sequel.close(signature, lines)
    results_entered.send(Booking, bookings=[each.booking for each in results], corrected=False)
    seating.release(seating.loaded(course.bookings.waiting()), actor, notices.NO_SEAT)
    return results


def amended(booking: Booking, marks: Mapping[int, str], days_present: int | None = None) -> Entry:
    """The result that follows from the true marks, by each paper's id, and the true attendance."""
    row = replace(signed_row(Booking.objects.get(pk=booking.pk)), signed=None)
    if not booking.course.kind or marks.keys() - {each.paper.pk for each in row.scores}:
        raise Refusal("other_paper", _("This course has no such paper."))
    if days_present is not None:
        if not 0 <= days_present <= row.presence.held:
            message = _("Give from 0 to %(most)s days.") % {"most": row.presence.held}
            raise Refusal("bad_days", message, field="days_present")
        row = replace(row, presence=replace(row.presence, present=days_present))
    for score in row.scores:
        true = rules.read_marks(marks.get(score.paper.pk, score.marks), score.maximum)
        if true != score.marks:
            row = row.with_score(PaperScore.of(score.paper, marks=true, resit=score.resit))
    return next(worked_out([row]))


def _examined_on(booking: Booking) -> date:
    resit = booking.resits.filter(result__isnull=False).first()
    return resit.day if resit else booking.course.last_day


def _checked(actor: Person, booking: Booking, entry: Entry, reason: str) -> Entry:
    assert entry.person == booking.person
    if entry.outcome == CourseResult.SET_ASIDE:
        entry = replace(entry, set_aside_because=reason)
    if booking.course.kind and not entry.row:
        if entry.outcome != CourseResult.SET_ASIDE:
            raise follows_from_marks()
        check_set_aside(actor, row := signed_row(booking))
        entry = replace(entry, marks=None, row=row)
    was, now = standing_result(booking), entry.columns()
    is_same = all(getattr(was, name) == now[name] for name in ("papers", "days_present") if name in now)
    if entry.outcome == booking.state and is_same:
        raise Refusal("same_result", _("That is the result already on record."), field="outcome")
    check_entry(entry, evidence.failed_by([entry.person])[entry.person.pk])
    if entry.outcome == CourseResult.PASSED:
        permissions.check_late_pass(booking, _examined_on(booking))
    return entry


def draft_correction(*, actor: Person, booking: Booking, entry: Entry, reason: str) -> Statement:
    booking = Booking.objects.get(pk=booking.pk)
    authority = permissions.check_correct(actor, booking)
    mistake = [Fact("corrects", _("Entered by mistake"), CourseResult(booking.state)), reason_fact(reason)]
    entry = _checked(actor, booking, entry, reason)
    cancelled = _("The resit is cancelled: %(resit)s.")
    warnings = [cancelled % {"resit": each} for each in _needless_resits(booking, entry)]
    warnings += [*_critical_undone(booking, entry), *sequel.warnings([(booking, entry)])]
    return statements.of_entries(
        actor, authority, booking.course, [entry], _examined_on(booking), mistake, warnings
    )


@ledger.writing()
def correct_result(*, signer: Signer, booking: Booking, entry: Entry, reason: str) -> Correction:
    """A case that the mistaken failure closed stays closed, and another can open."""
    actor = signer.person
    signature = sign(signer, draft_correction(actor=actor, booking=booking, entry=entry, reason=reason))
    [booking] = seating.loaded(Booking.objects.filter(pk=booking.pk))
    entry = _checked(actor, booking, entry, reason)
    for resit in _needless_resits(booking, entry):
        resit.cancelled = True
        ledger.save(resit, "resit.cancelled", actor)
        resit_changed.send(Resit, booking=booking, was=resit.day, day=None, actor=actor)
    seating.tell(notices.CORRECTED, [booking], actor, Role.SAFETY)
    return supersede(signature, booking, entry, reason=reason)


def supersede(
    signature: Signature, booking: Booking, entry: Entry, *, reason: str = "", resit: Resit | None = None
) -> Correction:
    given = awards.give(signature, booking.course, [entry], resit.day if resit else _examined_on(booking))
    columns = entry.columns() | given.get(booking.person_id, {})
    correction = Correction(booking=booking, signature=signature, reason=reason, resit=resit, **columns)
    ledger.save(correction, "resit.signed" if resit else "course.result_corrected", signature.person)
    sequel.close(signature, [(booking, entry)], resit=resit is not None)
    results_entered.send(Booking, bookings=[booking], corrected=True)
    return correction


def _needless_resits(booking: Booking, entry: Entry) -> list[Resit]:
    paper = entry.row.paper_to_resit if entry.row and not entry.set_aside_because else None
    return [each for each in booking.resits.pending() if each.paper != paper]


def _critical_undone(booking: Booking, entry: Entry) -> list[str]:
    text = _("%(paper)s was failed on a safety-critical point. With these marks, that no longer counts.")
    cleared = {each.paper for each in entry.row.scores if not each.critical} if entry.row else set()
    grave = [each.paper for each in signed_row(booking).scores if each.critical]
    return [text % {"paper": paper} for paper in grave if paper in cleared]
