"""Who is free to relieve, and who is asked first."""

from collections.abc import Sequence
from datetime import timedelta
from typing import TYPE_CHECKING

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from competency.roster.cautions.rules import is_work
from competency.roster.rules import Kind, Spell, clash

if TYPE_CHECKING:
    from core.staff.models import Place


class Nearness(TextChoices):
    """In the order in which relief is sought."""

    STATION = "station", _("From this station")
    SECTION = "section", _("From this section")
    UNIT = "unit", _("From this unit")


class Obstacle(TextChoices):
    ON_DUTY = "on_duty", _("On another duty")
    ON_LEAVE = "on_leave", _("On leave")
    IN_TRAINING = "in_training", _("In training")
    AT_MEDICAL = "at_medical", _("Away for a medical examination")
    NOT_RESTED = "not_rested", _("Too little rest before or after")
    NOT_COVERED = "not_covered", _("Not cleared for the whole duty")
    MOVED = "moved", _("Transferred or promoted by then")
    RESTS_ELSEWHERE = "rests_elsewhere", _("On a rest day of another station's roster")
    PROPOSED = "proposed", _("Needed for another of these shifts")


_AWAY: dict[str, Obstacle] = {
    Kind.LEAVE: Obstacle.ON_LEAVE,
    Kind.TRAINING: Obstacle.IN_TRAINING,
    Kind.MEDICAL: Obstacle.AT_MEDICAL,
}


def obstacle_to(post: Spell, booked: Sequence[Spell], least_rest: timedelta) -> Obstacle | None:
    """A rest day is no obstacle. A relief is a duty of its own, never a part of a split one."""
    for other in booked:
        if other.kind != Kind.REST and clash(post, other):
            return _AWAY.get(other.kind, Obstacle.ON_DUTY)
    rests = (
        max(post.starts_at - other.ends_at, other.starts_at - post.ends_at)
        for other in booked
        if is_work(other)
    )
    return Obstacle.NOT_RESTED if any(rest < least_rest for rest in rests) else None


def takes_rest(post: Spell, other: Spell) -> bool:
    return other.kind == Kind.REST and clash(post, other)


def too_close(one: Spell, other: Spell, least_rest: timedelta) -> bool:
    """Whether one person cannot be given both."""
    return max(one.starts_at - other.ends_at, other.starts_at - one.ends_at) < least_rest


def nearness_of(place: "Place | None", station: "Place") -> Nearness:
    if place == station:
        return Nearness.STATION
    in_section = place is not None and station.parent_id in (place.pk, place.parent_id)
    return Nearness.SECTION if in_section else Nearness.UNIT


def rank(nearness: Nearness, *, takes_rest_day: bool) -> tuple[int, bool]:
    return list(Nearness).index(nearness), takes_rest_day
