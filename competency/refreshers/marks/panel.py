from django.urls import reverse
from django.utils.translation import gettext as _

from competency.refreshers.marks.permissions import check_mark
from competency.refreshers.models import Course
from competency.refreshers.panels import Button, Panel
from core.staff.authority import refusal_of
from core.staff.models import Person


def panel(user: Person, course: Course) -> Panel:
    if not course.taken or refusal_of(check_mark, user, course):
        return Panel()
    label = _("Attendance and marks") if course.kind else _("Attendance")
    return Panel(button=Button(label, reverse("refreshers:marks", args=[course.pk])))
