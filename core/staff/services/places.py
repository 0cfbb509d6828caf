"""Keeping the list of places."""

import re

from django.utils.translation import gettext as _

from core.audit import ledger
from core.errors import Refusal
from core.staff.authority import require_administrator
from core.staff.models import Actor, Place
from core.staff.roles import PARENT_KIND, PlaceKind
from core.staff.signals import place_added, place_moved
from core.text import match_key, tidy


@ledger.writing()
def add_place(
    *,
    actor: Actor,
    kind: str,
    name: str,
    parent: Place | None = None,
    code: str = "",
    name_hi: str = "",
    is_dfccil_institute: bool = False,
) -> Place:
    require_administrator(actor)
    place = Place(
        kind=kind,
        name=name,
        parent=parent,
        code=code,
        name_hi=name_hi,
        is_dfccil_institute=is_dfccil_institute,
    )
    ledger.save(_checked(place), "place.added", actor)
    place_added.send(Place, place=place, actor=actor)
    return place


@ledger.writing()
def change_place(*, actor: Actor, place: Place, **changes: object) -> Place:
    """Takes the arguments of `add_place`, but for the kind."""
    require_administrator(actor)
    if unknown := changes.keys() - {"name", "parent", "code", "name_hi", "is_dfccil_institute"}:
        raise TypeError(f"A place's {unknown} cannot be changed")
    place = Place.objects.get(pk=place.pk)
    parent_id = place.parent_id
    for name, value in changes.items():
        setattr(place, name, value)
    ledger.save(_checked(place), "place.changed", actor)
    if place.parent_id != parent_id:
        place_moved.send(Place, place=place, actor=actor)
    return place


def _checked(place: Place) -> Place:
    place.name, place.name_hi, place.code = tidy(place.name), tidy(place.name_hi), tidy(place.code).upper()
    if not match_key(place.name) or max(len(place.name), len(place.name_hi)) > 120:
        raise Refusal("bad_name", _("Give a name of at most 120 letters."), field="name")
    if (place.parent and place.parent.kind) != PARENT_KIND.get(place.kind):
        message = _("A station lies in a section, a section in a unit, and a unit in a corridor.")
        raise Refusal("wrong_parent", message, field="parent")
    needs_code = place.kind in (PlaceKind.STATION, PlaceKind.INSTITUTE)
    if (needs_code or place.code) and not re.fullmatch("[A-Z0-9]{1,12}", place.code):
        raise Refusal("bad_code", _("Give a code of up to 12 Latin letters or digits."), field="code")
    _check_unique(place)
    return place


def _check_unique(place: Place) -> None:
    others = Place.objects.filter(kind=place.kind).exclude(pk=place.pk)
    if place.code and (other := others.filter(code=place.code).first()):
        raise Refusal("code_taken", _("That code belongs to %(place)s.") % {"place": other}, field="code")
    if match_key(place.name) in {match_key(other.name) for other in others.filter(parent=place.parent)}:
        raise Refusal("name_taken", _("There is already a place of that name here."), field="name")
    if place.is_dfccil_institute and (
        place.kind != PlaceKind.INSTITUTE or others.filter(is_dfccil_institute=True).exists()
    ):
        message = _("Only one institute can be the DFCCIL Training Institute.")
        raise Refusal("one_dfccil_institute", message, field="is_dfccil_institute")
