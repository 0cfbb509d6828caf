from collections.abc import Iterator
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _

from competency.refreshers.marks.sheet import Row, rows_of
from competency.refreshers.models import Booking, Course, Resit, SecondFailure
from competency.refreshers.panels import Button
from competency.refreshers.resits import permissions
from core.staff.authority import refusal_of
from core.staff.models import Person


class Outcome(NamedTuple):
    """What the course's page says of one signed result."""

    row: Row
    resit: Resit | None
    second_failure: SecondFailure | None
    # The likeliest first.
    steps: list[Button]


def outcomes_on(course: Course, user: Person) -> dict[int, Outcome]:
    """By booking."""
    if not course.results_at:
        return {}
    pending = Resit.objects.pending().filter(booking__course=course).select_related("paper")
    resits = {each.booking_id: each for each in pending}
    failures = {
        each.booking_id: each for each in SecondFailure.objects.standing().filter(booking__course=course)
    }
    rows = {row.booking.pk: row for row in rows_of(course, Booking.objects.visible_to(user))}
    return {
        pk: Outcome(row, resits.get(pk), failures.get(pk), list(_steps(user, row, resits.get(pk))))
        for pk, row in rows.items()
    }


def _steps(user: Person, row: Row, resit: Resit | None) -> Iterator[Button]:
    if resit and not refusal_of(permissions.check_sign, user, resit):
        yield Button(_("Sign the resit"), reverse("refreshers:sign_resit", args=[resit.pk]))
    if row.paper_to_resit and not refusal_of(permissions.check_book, user, row.booking):
        label = _("Move the resit") if resit else _("Book a resit")
        yield Button(label, reverse("refreshers:book_resit", args=[row.booking.pk]))
    if resit and not refusal_of(permissions.check_cancel, user, resit):
        yield Button(_("Cancel the resit"), reverse("refreshers:cancel_resit", args=[resit.pk]))
