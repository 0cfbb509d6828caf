"""The shifts that a station works, and the posts that it must fill in each."""

from collections.abc import Iterable

from competency.roster.models import ROSTER_READERS, ShiftPost, StationShift
from competency.roster.rules import DEFAULT_SHIFTS, Kind, Shift
from core.staff.models import Person, Place
from core.staff.models.place import PlaceQuerySet
from core.staff.posts import Cadre

DEFAULTS = {shift.code: shift for shift in DEFAULT_SHIFTS}


def shifts_of(station: Place) -> dict[str, Shift]:
    """By their code: the working shifts in the order of the day, then the days off."""
    return shifts_at([station.pk])[station.pk]


def shifts_at(station_ids: Iterable[int]) -> dict[int, dict[str, Shift]]:
    """`shifts_of` for many stations at once."""
    own: dict[int, list[StationShift]] = {pk: [] for pk in station_ids}
    for kept in StationShift.objects.filter(station__among=list(own)):
        own[kept.station_id].append(kept)
    return {pk: _over_defaults(kept) for pk, kept in own.items()}


def _over_defaults(own: list[StationShift]) -> dict[str, Shift]:
    shifts = dict(DEFAULTS)
    for kept in own:
        default = shifts.pop(kept.code, None)
        if not kept.withdrawn:
            name = kept.name or (default.name if default and default.kind == Kind.OPERATING else kept.code)
            shifts[kept.code] = Shift(kept.code, name, Kind.OPERATING, kept.starts, kept.ends)
        elif default and default.kind != Kind.OPERATING:
            shifts[kept.code] = default
    ordered = sorted(shifts.values(), key=lambda shift: (shift.kind != Kind.OPERATING, shift.starts))
    return {shift.code: shift for shift in ordered}


def posts_of(station: Place) -> dict[str, dict[Cadre, int]]:
    """How many of each cadre are needed, by the shift's code."""
    found = ShiftPost.objects.filter(station=station, number__gt=0)
    posts: dict[str, dict[Cadre, int]] = {}
    for post in sorted(found, key=lambda post: Cadre.values.index(post.cadre)):
        posts.setdefault(post.code, {})[Cadre(post.cadre)] = post.number
    return posts


def working_shifts(station: Place) -> dict[str, Shift]:
    return {code: shift for code, shift in shifts_of(station).items() if shift.kind == Kind.OPERATING}


def stations_of(user: Person) -> PlaceQuerySet:
    """The stations whose roster the user may read."""
    return Place.objects.stations().under(user, *ROSTER_READERS)


def code_for(kind: str, station: Place) -> str:
    """Of a day away. A station may have taken the usual code for a working shift."""
    return next((code for code, shift in shifts_of(station).items() if shift.kind == kind), "")
