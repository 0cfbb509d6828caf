from django.utils.translation import gettext as _

from competency.refreshers.bookings import rostered
from competency.refreshers.courses import failures
from competency.refreshers.courses.permissions import ORGANISERS
from competency.refreshers.models import Booking, Course
from competency.refreshers.rules import LIVE, State
from core.dates import today
from core.errors import Refusal
from core.staff.authority import appointment_of, refusal_of, require
from core.staff.models import Person, Place
from core.staff.roles import Role


def check_withdraw(actor: Person, booking: Booking) -> None:
    if not appointment_of(actor, *ORGANISERS, over=booking.course.institute):
        require(actor, Role.TI, over=booking.person.place)
    check_withdrawable(booking)
    failures.check_none_lost(failures.failing_on(booking.course) & {booking})


def withdrawable(actor: Person, course: Course, bookings: list[Booking]) -> set[int]:
    """`check_withdraw` for a course's bookings at once. It gives their ids."""
    if not appointment_of(actor, *ORGANISERS, over=course.institute):
        places = set(Place.objects.under(actor, Role.TI).values_list("pk", flat=True))
        bookings = [booking for booking in bookings if booking.person.place_id in places]
    live = {booking for booking in bookings if not refusal_of(check_withdrawable, booking)}
    return {booking.pk for booking in live - failures.failing_on(course)} if live else set()


def check_withdrawable(booking: Booking) -> None:
    if booking.state not in LIVE:
        raise Refusal("booking_ended", _("This booking has already ended."))
    # Or a withdrawal could hide a failure, and reopen the way to a local extension.
    if booking.state == State.BOOKED and booking.course.last_day <= today():
        raise Refusal(
            "results_due", _("The course has reached its last day. The principal gives the result.")
        )


def check_suits(course: Course, person: Person) -> None:
    """Whether the course is one for this person, whoever sends them and whenever."""
    names = {"person": person}
    if not person.cadre or (person.cadre != course.cadre and not course.leads_into_cadre):
        raise Refusal("other_cadre", _("This course is for another cadre than that of %(person)s.") % names)
    if person.left_on and person.left_on <= course.last_day:
        raise Refusal("leaving", _("%(person)s leaves service by the end of this course.") % names)
    if course.leads_into_cadre and person.cadre == course.cadre:
        standing = getattr(person, "standing", None)
        if standing and not standing.revoked and standing.last_day and standing.last_day >= today():
            message = _("%(person)s already holds this cadre's certificate. Book a refresher course instead.")
            raise Refusal("already_certified", message % names)


def check_not_away(actor: Person, course: Course, person: Person) -> None:
    """For a program, which has no page to ask it. Only their own TI is told of the absence."""
    if appointment_of(actor, Role.TI, over=person.place) and rostered.roster().is_away(course, person):
        message = _("%(person)s is away on days of this course. Send “over_leave” to replace that absence.")
        raise Refusal("over_leave", message % {"person": person}, field="over_leave")
