from collections.abc import Collection

from django.db.models import F, Q, QuerySet

from competency.certificates.models import Standing
from competency.refreshers.models import Booking, Course
from competency.refreshers.rules import Award
from core.dates import DAY
from core.staff.models import Person
from core.staff.roles import Role

# Sending someone earlier than this throws away more than a third of their certificate.
_SUGGEST_WITHIN = 365 * DAY


def due_for(course: Course, ti: Person) -> QuerySet[Standing]:
    """The TI's staff whom the course is meant for, and who are free to go. Soonest due first."""
    theirs = Standing.objects.in_service().filter(person__place__within=ti.place_ids(Role.TI))
    in_the_way = [
        each for each in Course.objects.unfinished().select_related("kind") if each.rules_out(course)
    ]
    return (
        theirs.filter(_meant_for(course))
        .exclude(person__in=Booking.objects.live().filter(course__in=in_the_way).values("person"))
        .exclude(person__left_on__lte=course.last_day)
        .select_related("person__place")
        .order_by(F("last_day").asc(nulls_first=True), "pk")
    )


def _meant_for(course: Course) -> Q:
    of_cadre = Q(cadre=course.cadre)
    if course.leads_into_cadre:
        # Who is promoted is not ours to suggest. The TI names them.
        return of_cadre & (Q(last_day=None) | Q(revoked=True))
    if course.gives != Award.CERTIFICATE:
        return of_cadre
    return of_cadre & ~Q(last_day__gt=course.last_day + _SUGGEST_WITHIN, revoked=False)


def live_bookings(people: Collection[int]) -> dict[int, Booking]:
    """By person, the nomination that would renew their certificate."""
    live = Booking.objects.live().renewing().filter(person__among=people).select_related("course")
    return {booking.person_id: booking for booking in live}
