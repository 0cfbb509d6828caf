"""Notices about people on duty. Each names its event, so nobody hears of one twice."""

from collections.abc import Sequence

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from competency.requirements.registry import REASONS
from competency.requirements.rules import Gap
from competency.roster.breaches.queries import covers_of
from competency.roster.models import Breach, Handover, SignOn
from competency.roster.stations.permissions import WRITERS
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import tell
from core.staff.authority import Officers, holders
from core.staff.roles import Role


def _cover_is_not_about_to_end(notices: Sequence[Notice]) -> list[Notice]:
    """They have handed over, or cover was renewed, or the moment has come."""
    on_duty = SignOn.objects.on_duty().filter(pk__among={each.record_id for each in notices})
    covers = covers_of(on_duty.select_related("duty"))
    ahead = {_event(each.sign_on.pk, each.ending) for each in covers if each.ending}
    return [each for each in notices if each.event not in ahead]


def _breach_has_ended(notices: Sequence[Notice]) -> list[Notice]:
    breaches = Breach.objects.filter(sign_on__among={each.record_id for each in notices}, ends_at=None)
    going_on = {_event(breach.sign_on_id, breach) for breach in breaches}
    return [each for each in notices if each.event not in going_on]


def _sign_on_was_voided(notices: Sequence[Notice]) -> list[Notice]:
    breaches = Breach.objects.filter(pk__among={each.record_id for each in notices}, sign_on__stands_for=None)
    voided = set(breaches.values_list("pk", flat=True))
    return [each for each in notices if each.record_id in voided]


def _event(sign_on_id: int, gap: Gap | Breach) -> str:
    return f"{sign_on_id} {gap.starts_at.timestamp()}"


COVER_ENDING = Kind(
    "roster.cover_ending",
    _(
        "%(person)s is on duty at %(station)s, and is cleared only up to %(moment)s. A reliever "
        "must take over by then."
    ),
    urgent=True,
    ends_when=_cover_is_not_about_to_end,
)
COVER_LOST = Kind(
    "roster.cover_lost",
    _(
        "%(person)s is still signed on at %(station)s, and has not been cleared since %(moment)s "
        "(%(reason)s). A reliever must take over at once."
    ),
    {"reason": REASONS},
    urgent=True,
    ends_when=_breach_has_ended,
    outside=_(
        "%(person)s is still signed on at %(station)s, and has not been cleared since %(moment)s. "
        "A reliever must take over at once."
    ),
)
BREACH = Kind(
    "roster.breach",
    _(
        "Breach of SR 93(1)/1: %(person)s was on duty at %(station)s while not cleared, from "
        "%(moment)s (%(reason)s)."
    ),
    {"reason": REASONS},
    urgent=True,
    ends_when=_sign_on_was_voided,
    outside=_(
        "Breach of SR 93(1)/1: %(person)s was on duty at %(station)s while not cleared, from %(moment)s."
    ),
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
        event=_event(sign_on.pk, gap),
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
