"""When to remind, and what to advise."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

# Days before the last day. Only the nearest one that has been reached is told.
STAGES = (7, 30, 90, 180)
SAFETY_DAYS = 30
CASE_WAIT = timedelta(days=3)


class Advice(TextChoices):
    BOOKED = "booked", _("A seat is booked on the refresher course from %(course_begins)s.")
    RESULTS_DUE = "results_due", _("The course ended on %(course_ends)s, and its results are awaited.")
    CASE_OPEN = (
        "case_open",
        _("An extension case is open. Validity is extended only when it is countersigned."),
    )
    BOOKED_LATE = (
        "booked_late",
        _("The booked course ends too late, on %(course_ends)s. The TI should find an earlier one."),
    )
    BOOKED_LATE_OR_EXTEND = (
        "booked_late_or_extend",
        _(
            "The booked course ends too late, on %(course_ends)s. "
            "The TI should find an earlier one, or else open an extension case."
        ),
    )
    BOOK = "book", _("No refresher course is booked. The TI should book one.")
    BOOK_OR_EXTEND = (
        "book_or_extend",
        _("No refresher course is booked. The TI should book one, or else open an extension case."),
    )


@dataclass(frozen=True)
class Outlook:
    """What is being done about one person's last day."""

    last_day: date
    course_begins: date | None
    course_ends: date | None
    case_open: bool
    case_can_open: bool

    def advice(self, day: date) -> Advice:
        if self.course_ends and self.course_ends <= self.last_day:
            return Advice.RESULTS_DUE if self.course_ends < day else Advice.BOOKED
        if self.case_open:
            return Advice.CASE_OPEN
        if self.course_ends:
            return Advice.BOOKED_LATE_OR_EXTEND if self.case_can_open else Advice.BOOKED_LATE
        return Advice.BOOK_OR_EXTEND if self.case_can_open else Advice.BOOK
