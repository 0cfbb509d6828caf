from django.utils.translation import gettext as _

from competency.refreshers.courses.permissions import check_change
from competency.refreshers.models import Course
from core.dates import show_day, today
from core.errors import Refusal
from core.staff.authority import appointment_of
from core.staff.models import Person
from core.staff.roles import Role


def signs_now(actor: Person, course: Course) -> bool:
    """Whether to offer the way on to the result sheet."""
    return course.last_day <= today() and bool(appointment_of(actor, Role.PRINCIPAL, over=course.institute))


def check_mark(actor: Person, course: Course) -> None:
    check_change(actor, course)
    if today() < course.first_day:
        message = _("Attendance and marks can be entered from the first day of the course, %(day)s.")
        raise Refusal("course_not_begun", message % {"day": show_day(course.first_day)})
