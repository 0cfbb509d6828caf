"""Which duties an order leaves no room for. The same rule withdraws them, and keeps new ones off."""

from collections.abc import Sequence

from competency.roster.models import Duty
from competency.roster.rules import Kind
from core.dates import start_of
from core.staff.models import Move, Place
from core.staff.posts import CADRE_OF
from core.staff.roles import PlaceKind

# These are the person's own, wherever they are posted.
GOES_ALONG = (Kind.LEAVE, Kind.TRAINING, Kind.MEDICAL)


def move_against(duty: Duty, moves: Sequence[Move], *, spare_relief: bool) -> Move | None:
    """`moves` are the person's, in order. With `spare_relief`, a reliever from the same unit may stay."""
    for move in moves:
        # The night shift of the last day runs past the end of service.
        if move.retires and (duty.day >= move.day or (duty.cadre and duty.ends_at > start_of(move.day))):
            return move
    begun = [move for move in moves if move.day <= duty.day]
    if not begun or duty.kind in GOES_ALONG:
        return None
    is_spared = spare_relief and (duty.as_relief or duty.relieves_id is not None)
    if transfers := [move for move in begun if move.place]:
        last = transfers[-1]
        if last.place_id != duty.station_id:
            left = next((move for move in transfers if move.from_place_id == duty.station_id), None)
            if left and not is_spared:
                return left
            if _unit_of(last.place) != _unit_of(duty.station):
                return left or last
    posts = [move.post for move in begun if move.post is not None]
    if duty.cadre and posts and CADRE_OF.get(posts[-1]) != duty.cadre and not (is_spared and posts[-1]):
        return next((move for move in begun if move.cadre_left == duty.cadre), None)
    return None


def _unit_of(place: Place | None) -> Place | None:
    return place.enclosing(PlaceKind.UNIT) if place else None
