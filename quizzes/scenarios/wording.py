"""Phrases that several scenarios share."""

from random import Random

from django.utils.translation import gettext as _


def kmph(speed: int) -> str:
    return _("%(speed)s kmph") % {"speed": speed}


def speeds(*figures: int) -> list[str]:
    return [kmph(figure) for figure in figures]


def two_stations(chance: Random) -> dict[str, str]:
    """Letters, as in the rule book's own examples, so that no real layout is implied."""
    here, there = chance.sample("ABCDEFGHKLMNPR", 2)
    return {"here": here, "there": there}


def unknown_speed() -> str:
    return _("%(speed)s kmph") % {"speed": "?"}


def km_post(metres: int) -> str:
    return _("km %(place)s") % {"place": f"{metres // 1000}.{metres % 1000:03}"}
