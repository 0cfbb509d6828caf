"""A TI can hear of a no-show that day only if the institute enters it that day."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from competency.refreshers.arrivals.queries import awaiting_arrivals
from competency.refreshers.courses.permissions import ORGANISERS
from dfcc_training.portal.home.needs.need import Action, Need, Rank, Urgency
from dfcc_training.portal.home.reader import Reader


def expected(reader: Reader) -> Iterator[Need]:
    if not reader.user.holds(*ORGANISERS):
        return
    for course, count in awaiting_arrivals(reader.user).items():
        yield Need(
            rank=Rank(Urgency.LATE, course.first_day),
            tone="warn",
            headline=_("Trainees yet to arrive: %(count)s") % {"count": count},
            detail=course.dates,
            action=Action(_("Enter arrivals"), reverse("refreshers:arrivals", args=[course.pk])),
            subject=course.name,
            icon="graduation-cap",
        )
