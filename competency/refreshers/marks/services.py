"""Writing in the grid. Each cell stands alone, so two people can work on one course."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.refreshers.marks import permissions, rules
from competency.refreshers.marks.sheet import attendance_on
from competency.refreshers.models import Attendance, Booking, Course, KindPaper, Mark
from competency.refreshers.rules import State
from core.audit import ledger
from core.dates import show_day, show_moment, today
from core.errors import Forbidden, Refusal
from core.staff.models import Person

Column = date | KindPaper


def cell_name(booking_id: int, column: date | KindPaper | int) -> str:
    return f"cell_{booking_id}_{column.pk if isinstance(column, KindPaper) else column}"


def heading(column: Column) -> str:
    return show_day(column) if isinstance(column, date) else str(column)


@dataclass(frozen=True)
class Change:
    booking: Booking
    column: Column
    typed: str
    # What the writer saw in the cell. With None, whatever is there is replaced.
    was: str | None = None

    @property
    def name(self) -> str:
        return cell_name(self.booking.pk, self.column)


def entries_on(course: Course) -> dict[str, Attendance | Mark]:
    """By the cell's name."""
    days = attendance_on(course).select_related("entered_by")
    marks = Mark.objects.filter(booking__course=course).select_related("entered_by")
    return {
        **{cell_name(each.booking_id, each.day): each for each in days},
        **{cell_name(each.booking_id, each.paper_id): each for each in marks},
    }


@ledger.writing()
def enter(*, actor: Person, course: Course, changes: Sequence[Change]) -> dict[str, Refusal]:
    """Saves every cell that it can, and gives the rest by name. The lock keeps it from racing a signature."""
    course = Course.objects.get(pk=course.pk)
    permissions.check_mark(actor, course)
    stored, refused = entries_on(course), {}
    seated = set(course.bookings.filter(state=State.BOOKED).values_list("pk", flat=True))
    for change in changes:
        try:
            if change.booking.pk not in seated:
                raise Refusal("not_on_course", _("This person no longer holds a seat on this course."))
            stored[change.name] = _write(actor, change, _read(actor, course, change), stored.get(change.name))
        except Refusal as refusal:
            message = f"{change.booking.person.name}, {heading(change.column)}: {refusal}"
            refused[change.name] = type(refusal)(refusal.code, message)
    return refused


@ledger.writing()
def enter_all(*, actor: Person, course: Course, changes: Sequence[Change]) -> None:
    """All or nothing."""
    if refused := list(enter(actor=actor, course=course, changes=changes).values()):
        raise Refusal(refused[0].code, " ".join(map(str, refused)))


def _read(actor: Person, course: Course, change: Change) -> str:
    if change.booking.person_id == actor.pk:
        raise Forbidden("own_record", _("Nobody enters their own attendance or marks."))
    if isinstance(change.column, KindPaper):
        if change.column.kind_id != course.kind_id:
            raise Refusal("other_paper", _("This course has no such paper."))
        return rules.read_marks(change.typed, change.column.maximum)
    if not course.first_day <= change.column <= min(course.last_day, today()):
        raise Refusal("other_day", _("This is not a day of the course, or has not come yet."))
    return rules.read_attendance(change.typed)


def _write(actor: Person, change: Change, value: str, entry: Attendance | Mark | None) -> Attendance | Mark:
    if entry is None:
        booking, column = change.booking, change.column
        entry = (
            Attendance(booking=booking, day=column)
            if isinstance(column, date)
            else Mark(booking=booking, paper=column)
        )
    if value == entry.value:
        return entry
    if entry.pk and change.was not in (None, entry.value):
        message = _(
            "%(who)s changed this to “%(theirs)s” at %(at)s. Save again to put “%(yours)s” in its place."
        )
        names = {"who": entry.entered_by.name, "at": show_moment(entry.entered_at)}
        raise Refusal("changed_meanwhile", message % {**names, "theirs": entry.value, "yours": value})
    entry.value, entry.entered_by, entry.entered_at = value, actor, timezone.now()
    entry.save()
    return entry
