from datetime import date

from django.db.models import QuerySet

from competency.refreshers import seating
from competency.refreshers.arrivals.queries import seen_on
from competency.refreshers.marks.sheet import Row, rows_of
from competency.refreshers.models import Arrival, Booking, Course, State, Way
from core.dates import day_of, start_of, today


def to_call(course: Course, among: QuerySet[Booking]) -> list[Booking]:
    """Those who hold a seat, until the course is over."""
    if today() > course.last_day:
        return []
    return seating.loaded(among.filter(course=course, state=State.BOOKED).order_by("person__name", "pk"))


def to_relieve(course: Course, among: QuerySet[Booking]) -> list[Row]:
    """From the last day, those who are known to have been there."""
    if today() < course.last_day or course.cancelled:
        return []
    seen = seen_on(course)
    return [
        row
        for row in rows_of(course, among)
        if row.booking.pk in seen or row.booking.state in (State.PASSED, State.FAILED)
    ]


def seated_late(course: Course) -> dict[int, date]:
    """By booking, the day on which a seat was given after the course had begun."""
    since = Arrival.objects.filter(booking__course=course, at__gte=start_of(course.first_day))
    return {
        each.seat_to_id or each.booking_id: day_of(each.at)
        for each in since
        if each.seat_to_id or each.way in (Way.WALK_IN, Way.SUBSTITUTE)
    }
