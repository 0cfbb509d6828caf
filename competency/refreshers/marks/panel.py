from django.urls import reverse
from django.utils.translation import gettext as _

from competency.refreshers.marks.permissions import check_mark, signs_now
from competency.refreshers.marks.sheet import rows_of
from competency.refreshers.models import Course
from competency.refreshers.panels import Button, Panel
from core.staff.authority import refusal_of
from core.staff.models import Person


def panel(user: Person, course: Course) -> Panel:
    if not course.taken or refusal_of(check_mark, user, course):
        return Panel()
    label = _("Attendance and marks") if course.kind else _("Attendance")
    grid = Button(label, reverse("refreshers:marks", args=[course.pk]))
    if not (course.kind and signs_now(user, course)):
        return Panel(button=grid)
    sign = Button(_("Sign the results"), reverse("refreshers:results", args=[course.pk]))
    is_ready = all(row.outcome or row.booking.person.has_left for row in rows_of(course))
    return Panel(button=sign, more=(grid,)) if is_ready else Panel(button=grid, more=(sign,))
