from collections.abc import Collection

from django.db.models import F, QuerySet

from competency.certificates.models import Standing
from competency.refreshers.models import Booking, Course
from core.dates import DAY
from core.staff.models import Person
from core.staff.roles import Role

# Sending someone earlier than this throws away more than a third of their certificate.
_SUGGEST_WITHIN = 365 * DAY


def due_for(course: Course, ti: Person) -> QuerySet[Standing]:
    """The TI's staff who fall due within a year of the course and are nominated nowhere, soonest first."""
    theirs = Standing.objects.in_service().filter(
        cadre=course.cadre, person__place__within=ti.place_ids(Role.TI)
    )
    return (
        theirs.exclude(last_day__gt=course.last_day + _SUGGEST_WITHIN, revoked=False)
        .exclude(person__in=Booking.objects.live().values("person"))
        .exclude(person__left_on__lte=course.last_day)
        .select_related("person__place")
        .order_by(F("last_day").asc(nulls_first=True), "pk")
    )


def live_bookings(people: Collection[int]) -> dict[int, Booking]:
    """By person."""
    live = Booking.objects.live().filter(person__among=people).select_related("course")
    return {booking.person_id: booking for booking in live}
