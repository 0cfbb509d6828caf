from django.utils.translation import gettext as _

from competency.certificates.permissions import check_serving
from competency.refreshers.bookings.permissions import check_suits
from competency.refreshers.courses.permissions import check_change
from competency.refreshers.marks.rules import PRESENT, number
from competency.refreshers.marks.sheet import rows_of
from competency.refreshers.models import Arrival, Booking, Course, State, Way
from core.dates import show_day, start_of, today
from core.errors import Refusal
from core.staff.models import Person
from quizzes.attempts.models import Attempt


def check_enter(actor: Person, course: Course) -> None:
    check_change(actor, course)
    if today() < course.first_day:
        message = _("Arrivals are entered from the first day of the course, %(day)s.")
        raise Refusal("course_not_begun", message % {"day": show_day(course.first_day)})


def check_change_seats(actor: Person, course: Course) -> None:
    check_enter(actor, course)
    if today() > course.last_day:
        raise Refusal("course_over", _("The course is over. Whoever did not come is absent in the result."))


def check_seated(booking: Booking) -> None:
    if booking.state != State.BOOKED:
        message = _("%(person)s holds no seat on this course.")
        raise Refusal("not_on_course", message % {"person": booking.person})


def check_never_came(booking: Booking) -> None:
    check_seated(booking)
    if booking.arrivals.came().exists():
        message = _("%(person)s is entered as arrived. Undo that first.")
        raise Refusal("has_arrived", message % {"person": booking.person})
    _check_took_no_part(booking)


def check_newcomer(course: Course, person: Person) -> None:
    check_serving(person)
    if course.bookings.upcoming().filter(person=person).exists():
        message = _("%(person)s already holds a seat on this course.")
        raise Refusal("already_seated", message % {"person": person}, field="person")
    check_suits(course, person)
    if course.bookings.filter(person=person, state=State.NO_SHOW).exists():
        message = _("%(person)s is entered as “Did not come”. Undo that instead.")
        raise Refusal("is_no_show", message % {"person": person}, field="person")


def check_undo(actor: Person, arrival: Arrival) -> None:
    booking = arrival.booking
    check_change(actor, booking.course)
    if arrival.way != Way.NO_SHOW:
        check_seated(booking)
    if arrival.way in (Way.WALK_IN, Way.SUBSTITUTE):
        _check_took_no_part(booking)


def _check_took_no_part(booking: Booking) -> None:
    """Or taking them off could hide a failure, and reopen the way to a local extension."""
    course = booking.course
    [row] = rows_of(course, Booking.objects.filter(pk=booking.pk))
    sat = Attempt.objects.exams().filter(person=booking.person, finished_at__gte=start_of(course.first_day))
    if (
        booking.attendance.filter(value=PRESENT).exists()
        or any(number(score.marks) is not None for score in row.scores)
        or (course.exam_id and sat.filter(quiz=course.exam_id).exists())
    ):
        message = _("%(person)s has attendance or marks on this course, so stays on its result sheet.")
        raise Refusal("took_part", message % {"person": booking.person})
