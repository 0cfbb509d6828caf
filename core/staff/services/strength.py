"""Keeping a station's minimum strength."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from core.audit import ledger
from core.errors import Refusal
from core.staff.authority import require
from core.staff.models import Actor, Place, Strength
from core.staff.posts import Cadre
from core.staff.roles import PlaceKind, Role

MOST_STAFF = 999
STATION_KEEPERS = (Role.KEEPER, Role.TI, Role.ADMIN)


def to_set_up(actor: Actor, station: Place) -> None:
    """Who may say what a station needs: its strength, shifts and posts."""
    if not isinstance(actor, ledger.System):
        require(actor, *STATION_KEEPERS, over=station)
    if station.kind != PlaceKind.STATION:
        raise Refusal("not_a_station", _("Choose a station."), field="station")


def check_number(cadre: str, number: int) -> None:
    if cadre not in Cadre.values:
        message = _("“%(text)s” is not a cadre. Use one of: %(cadres)s.")
        raise Refusal("unknown_cadre", message % {"text": cadre, "cadres": ", ".join(Cadre.values)})
    if not 0 <= number <= MOST_STAFF:
        message = _("Give a number of staff from 0 to %(most)s.") % {"most": MOST_STAFF}
        raise Refusal("bad_number", message, field=cadre)


@ledger.writing()
def set_strength(*, actor: Actor, station: Place, cadre: str, minimum: int) -> None:
    to_set_up(actor, station)
    check_number(cadre, minimum)
    kept = station.strengths.filter(cadre=cadre).first() or Strength(station=station, cadre=cadre, minimum=0)
    if kept.minimum != minimum:
        kept.minimum = minimum
        ledger.save(kept, "strength.set", actor)


@ledger.writing()
def set_strengths(*, actor: Actor, station: Place, minimums: Mapping[str, int]) -> None:
    """For every cadre at once. One that is left out has no minimum."""
    for cadre, minimum in (dict.fromkeys(Cadre.values, 0) | dict(minimums)).items():
        set_strength(actor=actor, station=station, cadre=cadre, minimum=minimum)


def strength_of(station: Place) -> dict[str, int]:
    return dict(station.strengths.filter(minimum__gt=0).order_by("pk").values_list("cadre", "minimum"))
