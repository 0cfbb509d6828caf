from django.urls import reverse
from django.utils.translation import gettext as _

from competency.refreshers.letters import queries
from competency.refreshers.letters.papers import check_print_sheets
from competency.refreshers.models import Course
from competency.refreshers.panels import Button, Panel
from core.dates import today
from core.staff.authority import refusal_of
from core.staff.models import Person


def panel(user: Person, course: Course) -> Panel:
    def link(label: str, name: str) -> Button:
        return Button(label, reverse(f"refreshers:{name}", args=[course.pk]))

    theirs = course.bookings.visible_to(user)
    called = queries.to_call(course, theirs)
    relieved = [row.booking for row in queries.to_relieve(course, theirs)]
    organises = course.taken and not refusal_of(check_print_sheets, user, course)
    links = [link(_("Call letters") if called[1:] else _("Call letter"), "call-letters")] if called else []
    if organises:
        links += [link(_("Nominal roll"), "nominal-roll"), link(_("Attendance sheet"), "attendance-sheet")]
    if organises and today() >= course.first_day:
        links.append(link(_("Result sheet"), "result-sheet"))
    is_next = organises and relieved and course.results_at
    if relieved and not is_next:
        links.append(
            link(_("Relieving letters") if relieved[1:] else _("Relieving letter"), "relieving-letters")
        )
    if not links:
        return Panel()
    everyone = sorted({*called, *relieved}, key=lambda booking: (booking.person.name, booking.pk))
    each = [(booking, booking in called, booking in relieved) for booking in everyone]
    button = link(_("Print the relieving letters"), "relieving-letters") if is_next else None
    return Panel("refreshers/letters/panel.html", {"links": links, "each": each if each[1:] else []}, button)
