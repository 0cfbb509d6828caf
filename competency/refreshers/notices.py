from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind

BOOKED = Kind("course.booked", _("%(person)s has a seat on the refresher course of %(dates)s."))
WAITING = Kind(
    "course.waiting", _("%(person)s is on the waiting list for the refresher course of %(dates)s.")
)
WITHDRAWN = Kind("course.withdrawn", _("%(person)s is no longer on the refresher course of %(dates)s."))
NO_SEAT = Kind(
    "course.no_seat", _("No seat came free for %(person)s on the course of %(dates)s. Book another course.")
)
MOVED = Kind("course.moved", _("The refresher course of %(person)s has new dates: %(dates)s."), urgent=True)
CANCELLED = Kind(
    "course.cancelled",
    _("The refresher course of %(dates)s is cancelled. %(person)s needs another course."),
    urgent=True,
)
FAILED = Kind(
    "course.failed",
    _("%(person)s failed the refresher course of %(dates)s. No local extension is possible. Book a resit."),
    urgent=True,
)
ABSENT = Kind(
    "course.absent",
    _("%(person)s was absent from the refresher course of %(dates)s, and needs another course."),
    urgent=True,
)
CORRECTED = Kind(
    "course.corrected",
    _("The principal corrected the result of %(person)s on the refresher course of %(dates)s."),
    urgent=True,
)
EXAM_RESCORED = Kind(
    "course.exam_rescored",
    _(
        "The exam behind the result of %(person)s on the course of %(dates)s was marked again, "
        "from %(before)s to %(after)s per cent. Review the result."
    ),
)
# The pass itself moved.
EXAM_OVERTURNED = Kind("course.exam_overturned", EXAM_RESCORED.text, urgent=True)
