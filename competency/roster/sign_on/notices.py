from datetime import datetime

from django.utils.translation import gettext_lazy as _

from competency.roster.models import REFUSAL_REASONS, Duty, RefusedDuty, SignOnVoiding
from competency.roster.stations.permissions import WRITERS
from core.notices.kinds import Kind
from core.notices.services import tell
from core.staff.authority import holders
from core.staff.models import Person
from core.staff.roles import Role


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


def tell_of_paper(duty: Duty, actor: Person, now: datetime) -> None:
    event = f"{duty.pk} {now.timestamp()}"
    tell(FROM_PAPER, [duty.person], event=event, link=duty.get_absolute_url(), by=actor, day=duty.day)


def tell_of_voiding(voiding: SignOnVoiding, *, alters_breach: bool) -> None:
    sign_on = voiding.sign_on
    roles = (*WRITERS, Role.SAFETY) if alters_breach else (Role.KEEPER,)
    tell(
        HANDOVER_VOIDED if voiding.handover else SIGN_ON_VOIDED,
        {sign_on.person, *holders(*roles, over=sign_on.station)} - {voiding.entered_by},
        event=voiding.pk,
        link=sign_on.duty.get_absolute_url(),
        by=voiding.entered_by,
        person=sign_on.person,
        station=sign_on.station.code,
        moment=(voiding.handover or sign_on).at,
    )


FROM_PAPER = Kind(
    "roster.times_from_paper",
    _("%(by)s has entered the times of your duty of %(day)s from the paper register."),
)
SIGN_ON_VOIDED = Kind(
    "roster.sign_on_voided", _("%(by)s has voided the sign-on of %(person)s at %(station)s, at %(moment)s.")
)
HANDOVER_VOIDED = Kind(
    "roster.handover_voided", _("%(by)s has voided the handover of %(person)s at %(station)s, at %(moment)s.")
)
SIGN_ON_REFUSED = Kind(
    "roster.sign_on_refused",
    _("%(person)s was refused sign-on at %(station)s at %(moment)s (%(reason)s)."),
    {"reason": REFUSAL_REASONS},
    urgent=True,
    outside=_("%(person)s was refused sign-on at %(station)s at %(moment)s."),
)
