from django.db.models import QuerySet
from django.utils.translation import gettext as _

from competency.refreshers.kinds import sources
from competency.refreshers.models import Booking, Course
from competency.refreshers.rules import Stage
from core.dates import show_day
from core.errors import Refusal
from core.staff.authority import require
from core.staff.models import Person, Place
from core.staff.models.place import PlaceQuerySet
from core.staff.roles import PlaceKind, Role
from quizzes.attempts.models import Quiz

ORGANISERS = (Role.PRINCIPAL, Role.INSTRUCTOR)


def check_unfinished(course: Course) -> None:
    if course.cancelled:
        raise Refusal("course_cancelled", _("This course is cancelled. Choose another."))
    if course.results_at:
        raise Refusal("results_signed", _("The results of this course are already signed."))


def check_bookable(course: Course) -> None:
    check_unfinished(course)
    if course.stage != Stage.OPEN:
        message = _("This course began on %(day)s. Choose a later one.")
        raise Refusal("course_begun", message % {"day": show_day(course.first_day)})


def check_organiser(actor: Person, institute: Place) -> None:
    if institute.kind != PlaceKind.INSTITUTE:
        raise Refusal("not_an_institute", _("Only an institute holds courses."), field="institute")
    require(actor, *ORGANISERS, over=institute)


def check_change(actor: Person, course: Course) -> None:
    require(actor, *ORGANISERS, over=course.institute)
    check_unfinished(course)


def seated_on(course: Course) -> list[Booking]:
    """Those who hold a seat, by name. It refuses a course that has none."""
    seated = course.bookings.upcoming().select_related("person__place__parent__parent")
    if bookings := list(seated.order_by("person__name", "pk")):
        return bookings
    raise Refusal("nobody_booked", _("Nobody holds a seat on this course."))


def institutes_of(actor: Person) -> PlaceQuerySet:
    return Place.objects.under(actor, *ORGANISERS).filter(kind=PlaceKind.INSTITUTE)


def exams_for(actor: Person, course: Course) -> QuerySet[Quiz]:
    return sources.exams(actor).filter(cadre__in=["", course.cadre])
