"""What the pages about courses read."""

from collections.abc import Collection

from django.db.models import Exists, F, OuterRef, QuerySet

from competency.certificates.models import Certificate, Standing
from competency.refreshers.models import Booking, Course
from competency.refreshers.reliance import rescored
from competency.refreshers.rules import State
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


def awaiting_principal(user: Person) -> list[Course]:
    theirs = Course.objects.filter(institute__within=user.place_ids(Role.PRINCIPAL))
    return list(theirs.awaiting_results().with_counts())


def bookings_on(course: Course, user: Person) -> list[Booking]:
    """Those that the user may see. Each who waits has their place in the whole line."""
    line = list(course.bookings.waiting().values_list("pk", flat=True))
    rows = course.bookings.visible_to(user).select_related(
        "person__place", "person__standing", "result__certificate__voiding", "result__signature"
    )
    if course.results_at:
        rows = rows.prefetch_related("corrections__certificate__voiding", "corrections__signature")
    bookings = list(rows)
    moved = rescored(bookings) if course.results_at else {}
    for booking in bookings:
        booking.rescored = moved.get(booking.pk)
        booking.place_in_line = line.index(booking.pk) + 1 if booking.pk in line else None
    return bookings


def failed_since(certificates: list[int]) -> QuerySet[Certificate, int]:
    """Those of these certificates whose holder has since failed a refresher of that cadre."""
    failures = Booking.objects.filter(
        person=OuterRef("person"),
        state=State.FAILED,
        course__cadre=OuterRef("cadre"),
        course__results_at__gte=OuterRef("starts_at"),
    )
    return Certificate.objects.filter(Exists(failures), pk__among=certificates).values_list("pk", flat=True)


def live_bookings(people: Collection[int]) -> dict[int, Booking]:
    """By person."""
    live = Booking.objects.live().filter(person__among=people).select_related("course")
    return {booking.person_id: booking for booking in live}
