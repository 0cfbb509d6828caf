from django.utils.translation import gettext_lazy as _

from competency.roster.models import REFUSAL_REASONS, Duty, RefusedDuty
from competency.roster.stations.permissions import WRITERS
from core.notices.kinds import Kind
from core.notices.services import tell
from core.staff.authority import holders


def tell_of_refusal(refused: RefusedDuty, duty: Duty) -> None:
    """The keeper hears too, since the post needs a relief."""
    tell(
        SIGN_ON_REFUSED,
        holders(*WRITERS, over=duty.station),
        event=refused.pk,
        link=duty.get_absolute_url(),
        person=duty.person,
        station=duty.station.code,
        moment=refused.refused_at,
        reason=refused.reason,
    )


SIGN_ON_REFUSED = Kind(
    "roster.sign_on_refused",
    _("%(person)s was refused sign-on at %(station)s at %(moment)s (%(reason)s)."),
    {"reason": REFUSAL_REASONS},
    urgent=True,
    outside=_("%(person)s was refused sign-on at %(station)s at %(moment)s."),
)
