"""A resit that waits for the principal, and a second failure that waits for the safety officer."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from competency.refreshers.models import Resit, SecondFailure
from core.dates import day_of, today
from core.staff.roles import Role
from dfcc_training.portal.home.needs.need import Action, Need, Rank, Urgency
from dfcc_training.portal.home.reader import Reader


def held(reader: Reader) -> Iterator[Need]:
    user = reader.user
    if not user.holds(Role.PRINCIPAL):
        return
    theirs = Resit.objects.pending().filter(booking__course__institute__within=user.place_ids(Role.PRINCIPAL))
    for resit in (
        theirs.filter(day__lte=today()).exclude(booking__person=user).select_related("booking", "paper")
    ):
        yield Need(
            rank=Rank(Urgency.SIGNATURE, resit.day),
            tone="warn",
            headline=_("Waiting for your results"),
            detail=f"{_('Resit')}: {resit}",
            action=Action(_("Sign the resit"), reverse("refreshers:sign_resit", args=[resit.pk])),
            person_id=resit.booking.person_id,
        )


def second_failures(reader: Reader) -> Iterator[Need]:
    if not reader.user.holds(Role.SAFETY):
        return
    for failure in SecondFailure.objects.before(reader.user).select_related("booking__course__kind"):
        yield Need(
            rank=Rank(Urgency.SIGNATURE, day_of(failure.at)),
            tone="bad",
            headline=_("Second failure"),
            detail=str(failure.booking.course),
            action=Action(_("Decide"), failure.get_absolute_url()),
            person_id=failure.booking.person_id,
            notices=("course.second_failure", "course.failed", "course.not_passed", "course.may_resit"),
        )
