"""Whose last day is near, and what is arranged for them."""

from datetime import timedelta
from typing import Any

from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery

from competency.certificates.models import Standing
from competency.extensions.models import Case
from competency.refreshers.models import Booking
from competency.refreshers.models.course import gives_certificate
from competency.reminders.rules import Outlook
from core.dates import today

# Standings, with the annotations made here.
Endings = QuerySet[Any]


def ending_within(days: int) -> Endings:
    stays_on = Q(person__left_on=None) | Q(person__left_on__gt=F("last_day"))
    return Standing.objects.filter(
        stays_on, revoked=False, last_day__range=(today(), today() + timedelta(days=days))
    )


def with_arrangements(endings: Endings) -> Endings:
    bookings = Booking.objects.filter(
        gives_certificate("course__"), person=OuterRef("person"), course__cadre=OuterRef("cadre")
    )
    seat = bookings.upcoming()[:1]
    arranged: Endings = endings.annotate(
        course_begins=Subquery(seat.values("course__first_day")),
        course_ends=Subquery(seat.values("course__last_day")),
        case_open=Exists(Case.objects.open().filter(certificate=OuterRef("certificate"))),
    )
    return arranged


def outlook_of(ending: Any, *, case_can_open: bool) -> Outlook:
    """Needs `with_arrangements`."""
    return Outlook(ending.last_day, ending.course_begins, ending.course_ends, ending.case_open, case_can_open)
