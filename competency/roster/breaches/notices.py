"""Notices about people on duty. Each names its event, so nobody hears of one twice."""

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from competency.requirements.registry import REASONS
from competency.requirements.rules import Gap
from competency.roster.models import Breach, Handover, SignOn
from competency.roster.stations.permissions import WRITERS
from core.notices.kinds import Kind
from core.notices.services import tell
from core.staff.authority import Officers, holders
from core.staff.roles import Role

COVER_ENDING = Kind(
    "roster.cover_ending",
    _("%(person)s is on duty at %(station)s, and cover ends at %(moment)s. Relief must take over by then."),
    urgent=True,
)
COVER_LOST = Kind(
    "roster.cover_lost",
    _(
        "%(person)s is still signed on at %(station)s, without cover since %(moment)s (%(reason)s). "
        "Relief must take over at once."
    ),
    {"reason": REASONS},
    urgent=True,
)
BREACH = Kind(
    "roster.breach",
    _(
        "Breach of SR 93(1)/1: %(person)s was on duty at %(station)s without cover "
        "from %(moment)s (%(reason)s)."
    ),
    {"reason": REASONS},
    urgent=True,
)
BREACH_SHORTENED = Kind(
    "roster.breach_shortened",
    _("%(by)s has entered afterwards that %(person)s handed over at %(moment)s. This shortens a breach."),
)


_ANSWERABLE = (Role.TI, Role.SAFETY)


def warn(sign_on: SignOn, gap: Gap, officers: Officers) -> None:
    _tell_station(COVER_ENDING, sign_on, officers, gap)


def call_for_relief(breach: Breach, officers: Officers) -> None:
    _tell_station(COVER_LOST, breach.sign_on, officers, breach)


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
        BREACH,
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
        BREACH_SHORTENED,
        holders(*_ANSWERABLE, over=breach.station),
        event=breach.pk,
        link=reverse("roster:breaches"),
        person=breach.person,
        by=handover.entered_by,
        moment=handover.at,
    )
