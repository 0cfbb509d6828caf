"""What a seat on a course takes off the roster, and what it has taken."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from django.urls import reverse
from django.utils.translation import gettext as _

from competency.refreshers.models import Booking, Course
from competency.refreshers.rules import SEATED
from competency.refreshers.rules import State as Seat
from competency.roster.displacement.queries import displaced_by, waiting
from competency.roster.models import Absence, AbsenceKind, Duty
from competency.roster.rules import Kind, State
from core.dates import show_day, today
from core.staff.models import Person


def cause_of(booking: Booking) -> str:
    return f"booking:{booking.pk}"


def offers(bookings: Sequence[Booking]) -> dict[int, str]:
    """By person, the page that brings back what their seat displaced, if it displaced anything."""
    displaced = waiting().not_ended().filter(person__among=[booking.person_id for booking in bookings])
    causes = set(displaced.values_list("displacement__cause", flat=True))
    return {
        booking.person_id: reverse("roster:after_course", args=[booking.pk])
        for booking in bookings
        if cause_of(booking) in causes
    }


def freed_days(booking: Booking) -> set[date]:
    """A course that was moved still holds its new days, and so does a resit."""
    held = set(booking.course.days) if booking.state in SEATED else set()
    held |= set(booking.resits.filter(cancelled=False).values_list("day", flat=True))
    return {duty.day for duty in displaced_by(cause_of(booking))} - held


def leave_lost(course: Course, people: Sequence[Person]) -> list[str]:
    """A sentence for each person whose leave or medical the course would replace."""
    away = Duty.objects.filter(state=State.ACTIVE, kind__in=[Kind.LEAVE, Kind.MEDICAL], person__in=people)
    days = defaultdict(list)
    for duty in away.filter(day__range=(max(course.first_day, today()), course.last_day)).select_related(
        "person"
    ):
        days[duty.person, duty.get_kind_display()].append(show_day(duty.day))
    words = _("%(person)s has “%(kind)s” on the roster on %(days)s. A seat on this course takes its place.")
    return [
        words % {"person": person, "kind": kind, "days": " – ".join(dict.fromkeys([its[0], its[-1]]))}
        for (person, kind), its in days.items()
    ]


def is_away(course: Course, person: Person) -> bool:
    """Is leave or a medical entered as an absence for any day of it that is still to come?"""
    away = Absence.objects.filter(person=person).during(max(course.first_day, today()), course.last_day)
    return away.exclude(kind=AbsenceKind.TRAINING).exists()


def waits_for(person: Person, first_day: date, last_day: date) -> list[Course]:
    """The courses on these days for which a seat may yet come to them."""
    courses = Course.objects.bookable().filter(first_day__lte=last_day, last_day__gte=first_day)
    return list(courses.filter(bookings__person=person, bookings__state=Seat.WAITING))
