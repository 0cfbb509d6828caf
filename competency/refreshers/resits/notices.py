from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from competency.refreshers.models import Resit, SecondFailure
from core.dates import show_day, today
from core.notices.kinds import Kind
from core.notices.models import Notice


def _is_off_or_over(notices: Sequence[Notice]) -> list[Notice]:
    ahead = {each.pk: show_day(each.day) for each in Resit.objects.pending().filter(day__gte=today())}
    return [each for each in notices if ahead.get(each.numbers[0]) != each.data["day"]]


def _is_booked_again(notices: Sequence[Notice]) -> list[Notice]:
    resits = Resit.objects.filter(pk__among={each.numbers[0] for each in notices})
    again = set(resits.filter(booking__resits__cancelled=False).values_list("pk", flat=True))
    return [each for each in notices if each.numbers[0] in again]


def _no_longer_stands(notices: Sequence[Notice]) -> list[Notice]:
    """It was decided anew, or one of the failures was corrected."""
    standing = SecondFailure.objects.standing().filter(pk__among={each.record_id for each in notices})
    decisions = dict(standing.values_list("pk", "decision"))
    return [each for each in notices if decisions.get(each.record_id) != each.data["decision"]]


BOOKED = Kind(
    "resit.booked",
    _("%(person)s resits %(paper)s at %(institute)s on %(day)s, and must be free of duty that day."),
    urgent=True,
    outside=_("%(person)s is called to the institute on %(day)s, and must be free of duty that day."),
    ends_when=_is_off_or_over,
)
CANCELLED = Kind(
    "resit.cancelled",
    _("The resit of %(person)s on %(day)s is cancelled. The result of the course stands."),
    urgent=True,
    ends_when=_is_booked_again,
)
DECIDED = Kind(
    "course.second_failure_decided",
    _("The safety officer has decided on the second failure of %(person)s: %(decision)s"),
    ends_when=_no_longer_stands,
    outside=_("The safety officer has recorded a decision about %(person)s."),
)
