from django.urls import reverse
from django.utils.translation import gettext as _

from competency.refreshers.arrivals.permissions import check_enter
from competency.refreshers.arrivals.queries import roll_of
from competency.refreshers.models import Course
from competency.refreshers.panels import Button, Panel
from core.dates import today
from core.staff.authority import refusal_of
from core.staff.models import Person


def panel(user: Person, course: Course) -> Panel:
    if course.cancelled or today() < course.first_day:
        return Panel()
    roll = roll_of(course.bookings.visible_to(user))
    template = "refreshers/arrivals/panel.html" if roll.came or roll.no_shows else ""
    if refusal_of(check_enter, user, course):
        return Panel(template, roll)
    button = Button(_("Enter arrivals"), reverse("refreshers:arrivals", args=[course.pk]))
    if roll.expected and today() <= course.last_day:
        return Panel(template, roll, button)
    return Panel(template, roll, more=(button,))
