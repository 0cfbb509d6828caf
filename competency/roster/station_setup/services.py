"""Keeping a station's shifts and posts. A duty carries its own times, so none of this changes one."""

import re
from collections.abc import Mapping
from datetime import time
from typing import Any

from django.utils.translation import gettext as _

from competency.roster.models import ShiftPost, StationShift
from competency.roster.rules import Kind, unknown_shift
from competency.roster.stations.queries import DEFAULTS, shifts_of, working_shifts
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Actor, Place
from core.staff.services.strength import check_number, to_set_up
from core.text import tidy

LONGEST_NAME = 40
MOST_SHIFTS = 30


@ledger.writing()
def add_shift(*, actor: Actor, station: Place, code: str, **terms: Any) -> str:
    """`set_shift`, but it never replaces one."""
    to_set_up(actor, station)
    if _working_code(code, station) in shifts_of(station):
        message = _(
            "The station already has a shift with this code. Change that one, or choose another code."
        )
        raise Refusal("code_taken", message, field="code")
    return set_shift(actor=actor, station=station, code=code, **terms)


@ledger.writing()
def set_shift(
    *,
    actor: Actor,
    station: Place,
    code: str,
    starts: time,
    ends: time,
    name: str = "",
    posts: Mapping[str, int] | None = None,
) -> str:
    """Adds a working shift, or changes the one with that code. Gives the code as it is kept."""
    to_set_up(actor, station)
    code, name = _working_code(code, station), tidy(name)
    if len(name) > LONGEST_NAME:
        raise Refusal("bad_name", _("Give a name of at most 40 letters."), field="name")
    if starts == ends:
        raise Refusal("no_length", _("A shift cannot end at the time at which it starts."), field="ends")
    if code not in (working := working_shifts(station)) and len(working) >= MOST_SHIFTS:
        message = _("A station can have at most %(most)s shifts. Withdraw one first.") % {"most": MOST_SHIFTS}
        raise Refusal("too_many", message, field="code")
    kept = _kept(station, code)
    kept.name = "" if code in DEFAULTS and name == str(DEFAULTS[code].name) else name
    kept.starts, kept.ends, kept.withdrawn = starts, ends, False
    ledger.save(kept, "shift.set", actor)
    if posts is not None:
        set_posts(actor=actor, station=station, code=code, posts=posts)
    return code


@ledger.writing()
def withdraw_shift(*, actor: Actor, station: Place, code: str) -> None:
    """Its posts go with it."""
    set_posts(actor=actor, station=station, code=code, posts={})
    shift = shifts_of(station)[_working_code(code, station)]
    kept = _kept(station, shift.code)
    kept.starts, kept.ends, kept.withdrawn = shift.starts, shift.ends, True
    ledger.save(kept, "shift.withdrawn", actor)


@ledger.writing()
def set_posts(*, actor: Actor, station: Place, code: str, posts: Mapping[str, int]) -> None:
    """How many of each cadre the shift needs. It needs none of a cadre that is left out."""
    to_set_up(actor, station)
    code = _working_code(code, station)
    if code not in (shifts := shifts_of(station)):
        raise unknown_shift(code, shifts)
    kept = {post.cadre: post for post in ShiftPost.objects.filter(station=station, code=code)}
    for cadre, number in (dict.fromkeys(kept, 0) | dict(posts)).items():
        check_number(cadre, number)
        post = kept.get(cadre) or ShiftPost(station=station, code=code, cadre=cadre, number=0)
        if post.number != number:
            post.number = number
            ledger.save(post, "shift.posts_set", actor)


def _kept(station: Place, code: str) -> StationShift:
    found = StationShift.objects.filter(station=station, code=code).first()
    return found or StationShift(station=station, code=code)


def _working_code(text: str, station: Place) -> str:
    code = tidy(text).upper()
    if not re.fullmatch("[A-Z][A-Z0-9]{0,3}", code):
        message = _("Give a code of up to 4 Latin letters or digits that begins with a letter.")
        raise Refusal("bad_code", message, field="code")
    # A station that has its own working shift under such a code keeps it.
    if code in DEFAULTS and DEFAULTS[code].kind != Kind.OPERATING and code not in working_shifts(station):
        message = _("%(code)s means “%(name)s” at every station. Choose another code.")
        raise Refusal("code_reserved", message % {"code": code, "name": DEFAULTS[code].name}, field="code")
    return code
