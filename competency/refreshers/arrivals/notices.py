"""A notice's event names the arrival that caused it, and then the booking that it is about."""

from collections.abc import Iterable, Iterator, Sequence

from django.utils.translation import gettext_lazy as _

from competency.refreshers.models import Arrival, Booking, State
from competency.refreshers.rules import SEATED
from core.notices import services
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.staff.authority import holders
from core.staff.models import Person
from core.staff.roles import Role


def _is_past(notices: Sequence[Notice]) -> Iterator[Notice]:
    arrivals = Arrival.objects.in_bulk({each.record_id for each in notices})
    theirs = Booking.objects.filter(person__among={each.about_id for each in notices if each.about_id})
    bookings = theirs.select_related("course__kind").in_bulk()
    arrived = set(Arrival.objects.came().filter(booking__in=theirs).values_list("booking", flat=True))
    for notice in notices:
        arrival, booking = arrivals[notice.record_id], bookings[notice.numbers[1]]
        if (
            (arrival.undone and notice.code in _OF_AN_ENTRY)
            or booking.state not in _STATES[notice.code]
            or (notice.code == CALLED.code and booking.pk in arrived)
            or (booking.state != State.BOOKED and _is_booked_again(booking, bookings.values()))
        ):
            yield notice


def _is_booked_again(booking: Booking, others: Iterable[Booking]) -> bool:
    later = (each for each in others if each.person_id == booking.person_id and each.pk > booking.pk)
    return any(each.state in SEATED and each.course.rules_out(booking.course) for each in later)


NO_SHOW = Kind(
    "course.no_show",
    _("%(person)s did not come to the course of %(dates)s, and has lost the seat. Book another course."),
    urgent=True,
    ends_when=_is_past,
)
REPLACED = Kind(
    "course.replaced",
    _("A substitute took the seat of %(person)s on the course of %(dates)s. Book another course."),
    urgent=True,
    ends_when=_is_past,
)
JOINED = Kind(
    "course.joined",
    _("%(person)s came to the course of %(dates)s without a booked seat, and was given one."),
    ends_when=_is_past,
)
CALLED = Kind(
    "course.called",
    _("A seat has come free for %(person)s on the course of %(dates)s, which has begun. Report there today."),
    urgent=True,
    ends_when=_is_past,
)
SEAT_BACK = Kind(
    "course.seat_back",
    _("%(person)s has their seat on the course of %(dates)s again. No other course is needed."),
    urgent=True,
    ends_when=_is_past,
)
SEAT_LOST = Kind(
    "course.seat_lost",
    _("The seat given to %(person)s on the course of %(dates)s has been taken back. Do not report there."),
    urgent=True,
    ends_when=_is_past,
)

_OF_AN_ENTRY = (NO_SHOW.code, REPLACED.code, JOINED.code)
# The states of its booking in which each is true.
_STATES = {
    NO_SHOW.code: [State.NO_SHOW],
    REPLACED.code: [State.WITHDRAWN],
    JOINED.code: [State.BOOKED],
    CALLED.code: [State.BOOKED],
    SEAT_BACK.code: [State.BOOKED],
    SEAT_LOST.code: [State.WAITING, State.WITHDRAWN],
}


def tell(kind: Kind, booking: Booking, arrival: Arrival, actor: Person) -> None:
    """Tells the trainee and their TI, but not whoever acted."""
    person = booking.person
    services.tell(
        kind,
        {person, *holders(Role.TI, over=person.place)} - {actor},
        event=f"{arrival.pk}/{booking.pk}",
        link=booking.get_absolute_url(),
        person=person,
        dates=booking.course.dates,
    )
