"""A resit is booked, then signed or cancelled. A second failure is decided on."""

from datetime import date
from time import time_ns

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.certificates.facts import check_reason
from competency.refreshers import seating
from competency.refreshers.marks import rules, sources
from competency.refreshers.marks.sheet import resit_score, signed_row
from competency.refreshers.models import Booking, Correction, KindPaper, Resit, SecondFailure
from competency.refreshers.resits import notices, permissions
from competency.refreshers.results import sequel, statements
from competency.refreshers.results.entries import Entry, worked_out
from competency.refreshers.results.notices import in_both, tell_of
from competency.refreshers.results.permissions import check_late_pass
from competency.refreshers.results.services import supersede
from competency.refreshers.rules import CourseResult
from competency.refreshers.signals import resit_changed
from core.audit import ledger
from core.dates import DAY, day_of, show_day
from core.errors import Refusal
from core.notices.services import tell
from core.staff.authority import holders, refusal_of
from core.staff.models import Person, Policy
from core.staff.roles import Role
from core.staff.signing import Fact, Signer, Statement, sign
from quizzes.attempts.blueprints.permissions import check_assign, staff_under
from quizzes.attempts.blueprints.services import assign
from quizzes.attempts.models import Quiz


def exam_for(actor: Person, booking: Booking, paper: KindPaper) -> Quiz | None:
    """The paper's exam, if this trainee can still be asked to sit it."""
    course, person = booking.course, booking.person
    pk = sources.exam_of(course, paper, sources.papers_of(course))
    exam = Quiz.objects.get(pk=pk) if pk else None
    if exam is None or refusal_of(check_assign, actor, exam):
        return None
    has_tries = exam.tries is None or exam.attempts.filter(person=person).count() < exam.tries
    is_reached = all(
        people.filter(pk=person.pk).exists() for people in (exam.within_reach(), staff_under(actor))
    )
    return exam if has_tries and is_reached else None


@ledger.writing()
def book(*, actor: Person, booking: Booking, day: date) -> Resit:
    """One that is booked already moves to this day."""
    [booking] = seating.loaded(Booking.objects.filter(pk=booking.pk))
    paper, course = permissions.check_book(actor, booking), booking.course
    first, last = (
        day_of(booking.result.signature.signed_at),
        course.last_day + Policy.current().evidence_days * DAY,
    )
    if not first <= day <= last:
        message = _("A resit is held from %(first)s to %(last)s. After that, the course is taken again.")
        raise Refusal(
            "bad_resit_day", message % {"first": show_day(first), "last": show_day(last)}, field="day"
        )
    if booking.person.left_on and booking.person.left_on < day:
        raise Refusal(
            "leaving",
            _("%(person)s leaves service before that day.") % {"person": booking.person},
            field="day",
        )
    resit = booking.resits.filter(cancelled=False).first() or Resit(booking=booking, paper=paper)
    if resit.pk and resit.day == day:
        return resit
    was, resit.day = resit.day, day
    ledger.save(resit, "resit.booked", actor)
    resit_changed.send(Resit, booking=booking, was=was, day=day, actor=actor)
    if exam := exam_for(actor, booking, paper):
        assign(actor=actor, quiz=exam, people=[booking.person])
    data = {"day": day, "institute": course.institute.name, **in_both("paper", lambda: paper)}
    tell_of(notices.BOOKED, booking, f"{resit.pk}/{time_ns()}", actor, Role.KEEPER, **data)
    return resit


@ledger.writing()
def cancel(*, actor: Person, resit: Resit) -> Resit:
    resit = Resit.objects.get(pk=resit.pk)
    permissions.check_cancel(actor, resit)
    resit.cancelled = True
    ledger.save(resit, "resit.cancelled", actor)
    resit_changed.send(Resit, booking=resit.booking, was=resit.day, day=None, actor=actor)
    tell_of(notices.CANCELLED, resit.booking, resit.pk, actor, Role.KEEPER, day=resit.day)
    return resit


def _drafted(actor: Person, resit: Resit, marks: str) -> tuple[Statement, Entry]:
    authority, booking = permissions.check_sign(actor, resit), resit.booking
    score = resit_score(resit, rules.read_marks(marks, resit.paper.maximum))
    if rules.number(score.marks) is None:
        message = _("Give the marks. If the trainee did not come, move or cancel the resit.")
        raise Refusal("marks_needed", message, field="marks")
    [entry] = worked_out([signed_row(booking).with_score(score)])
    warnings = sequel.warnings([(booking, entry)], resit=True)
    if entry.outcome == CourseResult.PASSED:
        check_late_pass(booking, resit.day)
        text = _("%(person)s is still nominated for the course of %(dates)s. Withdraw that afterwards.")
        others = [
            each.course for each in booking.person.bookings.live() if each.course.serves_as(booking.course)
        ]
        warnings += [text % {"person": booking.person, "dates": each.dates} for each in others]
    facts = [Fact("resit", _("Resit"), resit.day)]
    return statements.of_entries(actor, authority, booking.course, [entry], resit.day, facts, warnings), entry


def draft_result(*, actor: Person, resit: Resit, marks: str = "") -> Statement:
    return _drafted(actor, Resit.objects.get(pk=resit.pk), marks)[0]


@ledger.writing()
def sign_result(*, signer: Signer, resit: Resit, marks: str = "") -> Correction:
    resit = Resit.objects.get(pk=resit.pk)
    statement, entry = _drafted(signer.person, resit, marks)
    return supersede(sign(signer, statement), resit.booking, entry, resit=resit)


@ledger.writing()
def decide(*, actor: Person, failure: SecondFailure, decision: str) -> SecondFailure:
    """It stops no duty by itself. Deciding again replaces it, and the ledger keeps both."""
    failure = SecondFailure.objects.get(pk=failure.pk)
    permissions.check_decide(actor, failure)
    check_reason(decision, field="decision")
    if failure.decision == decision.strip():
        return failure
    failure.decision, failure.decided_by, failure.decided_at = decision.strip(), actor, timezone.now()
    person, course = failure.booking.person, failure.booking.course
    to = {person, *holders(Role.TI, over=person.place), *holders(Role.PRINCIPAL, over=course.institute)}
    event, link = f"{failure.pk}/{time_ns()}", failure.get_absolute_url()
    tell(notices.DECIDED, to - {actor}, event=event, link=link, person=person, decision=failure.decision)
    return ledger.save(failure, "course.second_failure_decided", actor)
