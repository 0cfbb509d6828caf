"""Notices about people on duty. Each names its event, so nobody hears of one twice."""

from django.urls import reverse

from competency.roster import notices
from competency.roster.models import Breach, Duty, Handover, RefusedDuty, SignOn
from competency.roster.permissions import WRITERS
from competency.roster.working.rules import Gap
from core.notices.kinds import Kind
from core.notices.services import tell
from core.staff.authority import Officers, holders
from core.staff.roles import Role

_ANSWERABLE = (Role.TI, Role.SAFETY)


def tell_of_refusal(refused: RefusedDuty, duty: Duty) -> None:
    """The keeper hears too, since the post needs a relief."""
    tell(
        notices.SIGN_ON_REFUSED,
        holders(*WRITERS, over=duty.station),
        event=refused.pk,
        link=duty.get_absolute_url(),
        person=duty.person,
        station=duty.station.code,
        moment=refused.refused_at,
        reason=refused.reason,
    )


def warn(sign_on: SignOn, gap: Gap, officers: Officers) -> None:
    _tell_station(notices.COVER_ENDING, sign_on, officers, gap)


def call_for_relief(breach: Breach, officers: Officers) -> None:
    _tell_station(notices.COVER_LOST, breach.sign_on, officers, breach)


def _tell_station(kind: Kind, sign_on: SignOn, officers: Officers, gap: Gap | Breach) -> None:
    tell(
        kind,
        {sign_on.person, *officers.over(sign_on.station, *WRITERS)},
        event=f"{sign_on.pk} {gap.starts_at.timestamp()}",
        link=sign_on.duty.get_absolute_url(),
        person=sign_on.person,
        station=sign_on.station.code,
        moment=gap.starts_at,
        reason=gap.reason,
    )


def tell_of_breach(breach: Breach, officers: Officers) -> None:
    tell(
        notices.BREACH,
        set(officers.over(breach.station, *_ANSWERABLE)),
        event=breach.pk,
        link=reverse("roster:breaches"),
        person=breach.person,
        station=breach.station.code,
        moment=breach.starts_at,
        reason=breach.reason,
    )


def tell_of_shortening(breach: Breach, handover: Handover) -> None:
    tell(
        notices.BREACH_SHORTENED,
        holders(*_ANSWERABLE, over=breach.station),
        event=breach.pk,
        link=reverse("roster:breaches"),
        person=breach.person,
        by=handover.entered_by,
        moment=handover.at,
    )
