from collections import defaultdict
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext_lazy as _

from competency.refreshers.models import Booking, Correction
from competency.refreshers.rules import LIVE, SEATED, State
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.sms_texts import OWN, Sms, named


def _booking_has_moved_on(notices: Sequence[Notice]) -> Iterator[Notice]:
    """A notice names its person and links to the course. Its booking is their last one on it by then."""
    bookings = defaultdict(list)
    people = {each.about_id for each in notices if each.about_id}
    for booking in Booking.objects.filter(person__among=people).select_related("course__kind"):
        bookings[booking.person_id].append(booking)
    for notice in notices:
        theirs = bookings[notice.about_id or 0]
        made = [each for each in theirs if each.nominated_at <= notice.created_at]
        if told := [each for each in made if each.get_absolute_url() == notice.link]:
            later = [each for each in theirs if each.pk > told[-1].pk]
            if not _holds(notice, told[-1], later):
                yield notice


def _holds(notice: Notice, booking: Booking, later: list[Booking]) -> bool:
    if booking.state not in _STATES[notice.code]:
        return False
    if booking.state in LIVE:
        return str(booking.course.dates) == str(notice.data["dates"])
    if notice.code == WITHDRAWN.code:
        return all(each.course_id != booking.course_id for each in later)
    # The rest ask for another course, and a place on a waiting list is not one.
    return not any(each.state in SEATED and each.course.serves_as(booking.course) for each in later)


def _result_was_corrected(notices: Sequence[Notice]) -> list[Notice]:
    corrections = Correction.objects.filter(booking__among={each.numbers[1] for each in notices})
    latest = dict(corrections.order_by("pk").values_list("booking", "signature__signed_at"))
    return [each for each in notices if latest.get(each.numbers[1], each.created_at) > each.created_at]


BOOKED = Kind(
    "course.booked",
    _("%(person)s has a seat on the course of %(dates)s."),
    ends_when=_booking_has_moved_on,
    sms=Sms("course", named("dates"), OWN),
)
WAITING = Kind(
    "course.waiting",
    _("%(person)s is on the waiting list for the course of %(dates)s."),
    ends_when=_booking_has_moved_on,
)
WITHDRAWN = Kind(
    "course.withdrawn",
    _("%(person)s is no longer on the course of %(dates)s."),
    ends_when=_booking_has_moved_on,
)
NO_SEAT = Kind(
    "course.no_seat",
    _("No seat came free for %(person)s on the course of %(dates)s. Book another course."),
    ends_when=_booking_has_moved_on,
)
MOVED = Kind(
    "course.moved",
    _("The course of %(person)s has new dates: %(dates)s."),
    urgent=True,
    ends_when=_booking_has_moved_on,
    sms=Sms("moved", named("dates"), OWN),
)
CANCELLED = Kind(
    "course.cancelled",
    _("The course of %(dates)s is cancelled. %(person)s needs another course."),
    urgent=True,
    ends_when=_booking_has_moved_on,
)
FAILED = Kind(
    "course.failed",
    _(
        "%(person)s failed the refresher course of %(dates)s. No local extension is possible. "
        "Book the course again."
    ),
    urgent=True,
    ends_when=_booking_has_moved_on,
)
ABSENT = Kind(
    "course.absent",
    _("%(person)s was absent from the course of %(dates)s, and needs another course."),
    urgent=True,
    ends_when=_booking_has_moved_on,
)
CORRECTED = Kind(
    "course.corrected",
    _("The principal corrected the result of %(person)s on the course of %(dates)s."),
    urgent=True,
)
_MARKED_AGAIN = _("The exam behind the result of %(person)s was marked again. Review the result.")
EXAM_RESCORED = Kind(
    "course.exam_rescored",
    _(
        "The exam behind the result of %(person)s on the course of %(dates)s was marked again, "
        "from %(before)s to %(after)s per cent. Review the result."
    ),
    ends_when=_result_was_corrected,
    outside=_MARKED_AGAIN,
)
# The pass itself moved.
EXAM_OVERTURNED = Kind(
    "course.exam_overturned",
    EXAM_RESCORED.text,
    urgent=True,
    ends_when=_result_was_corrected,
    outside=_MARKED_AGAIN,
)

# The states of its booking in which each is true.
_STATES: dict[str, Sequence[State]] = {
    BOOKED.code: [State.BOOKED],
    WAITING.code: [State.WAITING],
    MOVED.code: LIVE,
    WITHDRAWN.code: [State.WITHDRAWN],
    NO_SEAT.code: [State.WITHDRAWN],
    CANCELLED.code: [State.WITHDRAWN],
    FAILED.code: [State.FAILED],
    ABSENT.code: [State.ABSENT],
}
