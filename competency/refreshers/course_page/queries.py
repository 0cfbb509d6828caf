from competency.refreshers.models import Booking, Course
from competency.refreshers.resits.queries import outcomes_on
from competency.refreshers.results.reliance import rescored
from core.staff.models import Person


def bookings_on(course: Course, user: Person) -> list[Booking]:
    """Those that the user may see. Each who waits has their place in the whole line."""
    line = list(course.bookings.waiting().values_list("pk", flat=True))
    rows = course.bookings.visible_to(user).select_related(
        "person__place", "person__standing", "result__certificate__voiding", "result__signature"
    )
    if course.results_at:
        rows = rows.prefetch_related(
            "corrections__certificate__voiding", "corrections__signature", "corrections__resit__paper"
        )
    bookings = list(rows)
    moved = rescored(bookings) if course.results_at else {}
    outcomes = outcomes_on(course, user)
    for booking in bookings:
        booking.outcome = outcomes.get(booking.pk)
        booking.rescored = moved.get(booking.pk)
        booking.place_in_line = line.index(booking.pk) + 1 if booking.pk in line else None
    return bookings
