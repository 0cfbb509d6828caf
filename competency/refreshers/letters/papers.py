"""Which papers there are, and who may print each. Pages and the API both ask here."""

from django.utils.translation import gettext as _

from competency.refreshers.courses.permissions import ORGANISERS
from competency.refreshers.letters import letters, sheets
from competency.refreshers.letters.printing import Printout
from competency.refreshers.models import Booking, Course
from core.errors import Refusal
from core.staff.authority import require
from core.staff.models import Person

LETTERS = {"call-letter": letters.call_letters, "relieving-letter": letters.relieving_letters}
SHEETS = {
    "nominal-roll": sheets.nominal_roll,
    "attendance-sheet": sheets.attendance_sheet,
    "result-sheet": sheets.result_sheet,
}
OF_COURSE = (*(f"{name}s" for name in LETTERS), *SHEETS)


def check_print_sheets(actor: Person, course: Course) -> None:
    require(actor, *ORGANISERS, over=course.institute)
    if course.cancelled:
        raise Refusal("course_cancelled", _("This course is cancelled. Choose another."))


def of_course(reader: Person, course: Course, name: str) -> Printout:
    """A sheet is the institute's. Letters are those of the trainees whom the reader may see."""
    if name in SHEETS:
        check_print_sheets(reader, course)
        return SHEETS[name](course)
    if not (theirs := course.bookings.visible_to(reader)).exists():
        check_print_sheets(reader, course)
    return LETTERS[name.removesuffix("s")](course, theirs)


def of_booking(booking: Booking, name: str) -> Printout:
    return LETTERS[name](booking.course, Booking.objects.filter(pk=booking.pk))
