from datetime import date

from django.utils.translation import gettext as _

from competency.certificates.cover import history_of
from competency.certificates.permissions import check_not_own
from competency.refreshers.courses.permissions import check_unfinished, seated_on
from competency.refreshers.models import Booking, Course, standing_result
from competency.refreshers.models.course import gives_certificate
from competency.refreshers.rules import CORRECTABLE, Award, State
from core.dates import show_day, today
from core.errors import Refusal
from core.staff.authority import appointment_of, refusal_of, require
from core.staff.models import Appointment, Person, Policy
from core.staff.roles import Role


def check_enter_results(actor: Person, course: Course) -> Appointment:
    authority = require(actor, Role.PRINCIPAL, over=course.institute)
    check_unfinished(course)
    if today() < course.last_day:
        message = _("Results can be entered from the last day of the course, %(day)s.")
        raise Refusal("course_not_over", message % {"day": show_day(course.last_day)})
    seated_on(course)
    return authority


def check_correct(actor: Person, booking: Booking) -> Appointment:
    authority = require(actor, Role.PRINCIPAL, over=booking.course.institute)
    _check_correctable(actor, booking)
    return authority


def correctable(actor: Person, course: Course, bookings: list[Booking]) -> set[int]:
    """`check_correct` for a course's bookings at once. It gives their ids."""
    if not (course.results_at and appointment_of(actor, Role.PRINCIPAL, over=course.institute)):
        return set()
    return {booking.pk for booking in bookings if not refusal_of(_check_correctable, actor, booking)}


def _check_correctable(actor: Person, booking: Booking) -> None:
    check_not_own(actor, booking.person)
    if booking.state not in CORRECTABLE and not _is_empty_pass(booking):
        message = _("A pass can be corrected only once its certificate or qualification is voided.")
        raise Refusal("not_correctable", message)


def _is_empty_pass(booking: Booking) -> bool:
    """It gave nothing, or what it gave is voided."""
    if booking.state != State.PASSED:
        return False
    signed = standing_result(booking)
    given = signed.certificate.as_corrected if signed.certificate else signed.qualification
    return given is None or hasattr(given, "voiding")


def check_late_pass(booking: Booking, examined_on: date | None = None) -> None:
    """Its certificate would run for three years from now, and displace whatever stands."""
    course, days = booking.course, Policy.current().evidence_days
    assert course.results_at is not None
    if course.gives != Award.CERTIFICATE:
        return
    if (today() - (examined_on or course.last_day)).days > days:
        message = _(
            "The course ended more than %(days)s days ago, too long to issue a certificate on it. "
            "The person must be examined again."
        )
        raise Refusal("course_too_old", message % {"days": days}, field="outcome")
    terms = [term for term in history_of(booking.person).terms if term.cadre == course.cadre]
    failures = booking.person.bookings.filter(
        gives_certificate("course__"), state=State.FAILED, course__cadre=course.cadre
    )
    if (
        any((term.revoked_at or term.starts_at) > course.results_at for term in terms)
        or failures.filter(course__results_at__gt=course.results_at).exists()
    ):
        message = _(
            "Since this result, a certificate has been issued or revoked, or another course failed. "
            "That decision stands, so this course can no longer give a certificate."
        )
        raise Refusal("overtaken", message, field="outcome")
