"""An institute lists, changes and cancels its courses."""

from contextlib import nullcontext
from datetime import date

from django.utils.translation import gettext as _

from competency.certificates.facts import check_reason
from competency.certificates.services.issuing import BATCH_LIMIT
from competency.refreshers import notices, seating
from competency.refreshers.courses import failures, permissions
from competency.refreshers.kinds.permissions import check_offered
from competency.refreshers.models import Booking, Course, CourseKind
from competency.refreshers.rules import LONGEST_COURSE_DAYS
from competency.refreshers.signals import seats_given_up
from core.audit import ledger
from core.dates import today
from core.errors import Refusal
from core.staff.models import Person, Place
from quizzes.attempts.blueprints.services import assign
from quizzes.attempts.models import Quiz


@ledger.writing()
def add_course(
    *,
    actor: Person,
    institute: Place,
    cadre: str = "",
    first_day: date,
    last_day: date,
    seats: int,
    kind: CourseKind | None = None,
) -> Course:
    """With a kind, the cadre is the kind's. With none, it is a plain refresher."""
    permissions.check_organiser(actor, institute)
    if kind:
        check_offered(kind, institute)
    if not (cadre or kind) or (kind and cadre not in ("", kind.cadre)):
        raise Refusal("bad_cadre", _("Give a kind of course, or else a cadre for a plain refresher."))
    if first_day < today():
        raise Refusal("course_in_past", _("A new course cannot begin in the past."), field="first_day")
    check_terms(first_day, last_day, seats)
    course = Course(
        institute=institute,
        kind=kind,
        cadre=kind.cadre if kind else cadre,
        first_day=first_day,
        last_day=last_day,
        seats=seats,
    )
    return ledger.save(course, "course.added", actor)


@ledger.writing()
def change_course(
    *,
    actor: Person,
    course: Course,
    first_day: date | None = None,
    last_day: date | None = None,
    seats: int | None = None,
    kind: CourseKind | None = None,
) -> Course:
    """New dates move the training on the roster, and new seats go to the waiting list."""
    course = _to_change(actor, course)
    days = (first_day or course.first_day, last_day or course.last_day)
    if kind and kind != course.kind:
        _check_new_kind(course, kind)
        course.kind, course.cadre = kind, kind.cadre
    course.seats = course.seats if seats is None else seats
    check_terms(*days, course.seats)
    if course.free < 0:
        message = _("%(count)s seats are taken. Withdraw someone first.") % {"count": course.taken}
        raise Refusal("seats_taken", message, field="seats")
    moved = days != (course.first_day, course.last_day)
    if moved:
        _check_trainees_free(course, *days)
        seats_given_up.send(Booking, bookings=seating.loaded(course.bookings.upcoming()), actor=actor)
    with failures.kept_on(course):
        course.first_day, course.last_day = days
    ledger.save(course, "course.changed", actor)
    if moved:
        seating.seated(seating.loaded(course.bookings.upcoming()), actor, notices.MOVED)
        seating.tell(notices.MOVED, seating.loaded(course.bookings.waiting()), actor)
    seating.move_up([course.pk], actor)
    return course


@ledger.writing()
def cancel_course(*, actor: Person, course: Course, reason: str) -> Course:
    course = _to_change(actor, course)
    check_reason(reason)
    failures.check_none_lost(failures.failing_on(course))
    course.cancelled, course.cancelled_because = True, reason.strip()
    ledger.save(course, "course.cancelled", actor)
    seating.release(seating.loaded(course.bookings.live()), actor, notices.CANCELLED)
    return course


@ledger.writing()
def assign_exam(*, actor: Person, course: Course, exam: Quiz) -> Course:
    """Asks those who hold a seat now. It is a step of its own, since seats are booked months ahead."""
    course = _to_change(actor, course)
    if not permissions.exams_for(actor, course).filter(pk=exam.pk).exists():
        raise Refusal("not_an_exam", _("Choose an open exam that is set for this cadre."), field="exam")
    trainees = [booking.person for booking in permissions.seated_on(course) if not booking.person.has_left]
    assign(actor=actor, quiz=exam, people=trainees)
    # On a plain refresher the principal sees every exam that was sat.
    with failures.kept_on(course) if course.kind else nullcontext():
        course.exam = exam
    return ledger.save(course, "course.exam_assigned", actor)


def _to_change(actor: Person, course: Course) -> Course:
    course = Course.objects.with_counts().get(pk=course.pk)
    permissions.check_change(actor, course)
    return course


def _check_new_kind(course: Course, kind: CourseKind) -> None:
    check_offered(kind, course.institute)
    if not Course.objects.terms_open().filter(pk=course.pk).exists():
        raise Refusal("terms_fixed", _("This course has begun, so it keeps its terms."), field="kind")
    held = course.kind.qualification_id if course.kind else None
    same = (kind.purpose, kind.cadre, kind.gives, kind.qualification_id) == (
        course.purpose,
        course.cadre,
        course.gives,
        held,
    )
    if not same and course.bookings.live().exists():
        message = _("Staff are nominated. Choose a kind of the same purpose and cadre, which gives the same.")
        raise Refusal("kind_differs", message, field="kind")


def _check_trainees_free(course: Course, first_day: date, last_day: date) -> None:
    others = Booking.objects.live().filter(person__in=course.bookings.live().values("person"))
    others = others.exclude(course=course).filter(
        course__first_day__lte=last_day, course__last_day__gte=first_day
    )
    if clash := others.first():
        message = _("%(person)s is already nominated for the course of %(dates)s. Withdraw that first.")
        raise Refusal("already_booked", message % {"person": clash.person, "dates": clash.course.dates})


def check_terms(first_day: date, last_day: date, seats: int) -> None:
    if last_day < first_day:
        raise Refusal("ends_before_start", _("The last day cannot be before the first."), field="last_day")
    if (last_day - first_day).days >= LONGEST_COURSE_DAYS:
        message = _("A course lasts %(days)s days at most. Check the dates.") % {"days": LONGEST_COURSE_DAYS}
        raise Refusal("course_too_long", message, field="last_day")
    # One signature must be able to cover the whole course.
    if not 0 < seats <= BATCH_LIMIT:
        raise Refusal("bad_seats", _("Give from 1 to %(most)s seats.") % {"most": BATCH_LIMIT}, field="seats")
