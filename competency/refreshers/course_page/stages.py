"""Where a course has got to, and the one thing that its reader does next."""

from typing import Any

from django.db.models import IntegerChoices
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from competency.refreshers.arrivals.panel import panel as arrivals_panel
from competency.refreshers.course_page.receipts import panel as receipts_panel
from competency.refreshers.courses.permissions import check_bookable, check_change
from competency.refreshers.letters.panel import panel as letters_panel
from competency.refreshers.marks.panel import panel as marks_panel
from competency.refreshers.models import Arrival, Course
from competency.refreshers.panels import Button
from competency.refreshers.results.permissions import check_enter_results
from core.dates import today
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.roles import Role


class Step(IntegerChoices):
    SEATS = 1, _("Seats")
    ARRIVALS = 2, _("Arrivals")
    MARKS = 3, _("Attendance and marks")
    RESULT = 4, _("Result")
    LETTERS = 5, _("Letters")


def step_of(course: Course) -> Step:
    if course.results_at:
        return Step.LETTERS
    if today() < course.first_day or not course.taken:
        return Step.SEATS
    if today() >= course.last_day:
        return Step.RESULT
    expected = course.bookings.upcoming().exclude(pk__in=Arrival.objects.standing().values("booking"))
    return Step.ARRIVALS if today() == course.first_day and expected.exists() else Step.MARKS


def stages_for(user: Person, course: Course) -> dict[str, Any]:
    def button(label: object, route: str, allowed: object) -> Button | None:
        return Button(str(label), reverse(f"refreshers:{route}", args=[course.pk])) if allowed else None

    panels = [each(user, course) for each in (arrivals_panel, marks_panel, letters_panel, receipts_panel)]
    arrivals, marks, letters = (each.button for each in panels[:3])
    may_change = not refusal_of(check_change, user, course)
    nominate = button(
        _("Nominate staff"), "nominate", user.holds(Role.TI) and not refusal_of(check_bookable, course)
    )
    results = button(
        _("Enter the results"), "results", not (course.kind or refusal_of(check_enter_results, user, course))
    )
    step = step_of(course)
    leading = {
        Step.SEATS: [nominate, arrivals, letters],
        Step.ARRIVALS: [arrivals, nominate],
        Step.MARKS: [marks, nominate, arrivals],
        Step.RESULT: [results, marks, nominate],
        Step.LETTERS: [letters],
    }
    main = next(filter(None, leading[step]), None)
    others = [
        *(nominate, arrivals, marks, results, letters),
        *(each for panel in panels for each in panel.more),
        button(_("Assign an exam"), "exam", may_change and course.taken),
        button(_("Change dates or seats"), "change", may_change),
        button(_("Cancel the course"), "cancel", may_change),
    ]
    return {
        "steps": [] if course.cancelled else list(Step),
        "step": step,
        "panels": panels,
        "main": main,
        "more": [each for each in dict.fromkeys(others) if each and each != main],
    }
