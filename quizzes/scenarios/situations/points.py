"""GR 156(1) and SR 156(1)(i), as slip 7 has them: speed over points and turnouts.

Neither gives a speed for points that are not clamped, so no situation has such points.
"""

from enum import Enum
from random import Random

from django.utils.translation import gettext_lazy as _

from quizzes.scenarios.diagrams import points as diagrams
from quizzes.scenarios.registry import register
from quizzes.scenarios.scenario import Scenario, Setting
from quizzes.scenarios.wording import kmph, speeds, two_stations

TOP_KMPH = 30
SHARP_TURNOUT = "8½"
SHARP_TURNOUT_KMPH = 25


class Verdict(Enum):
    """On raising the speed to 30 kmph, each named by its clause of the SR."""

    ALLOWED = "(1)"
    NOT_VERIFIED = "(2)"
    NOT_IN_A_YARD = "(3)"


def turnout_speed(permissible: int, special: int | None, *, non_interlocked_facing: bool) -> int:
    """GR 156(1). No instruction lifts the limit over non-interlocked facing points."""
    if special and not non_interlocked_facing:
        return special
    return min(permissible, TOP_KMPH)


def clamped_speed(turnout: str | None) -> int:
    """Clauses (1) and (4) of the SR. `turnout` is the N of 1 in N, or None on the straight."""
    return SHARP_TURNOUT_KMPH if turnout == SHARP_TURNOUT else TOP_KMPH


def verdict(*, in_yard: bool, verified_by_asm: bool) -> Verdict:
    if not in_yard:
        return Verdict.NOT_IN_A_YARD
    return Verdict.ALLOWED if verified_by_asm else Verdict.NOT_VERIFIED


HIGHEST = _("What is the highest speed allowed?")
CLAMPED = _("During non-interlocked working, points in the yard at %(here)s are clamped and padlocked.")
VERIFIED = _("The ASM has checked the track and points in person.")
NOT_VERIFIED = (
    _("A pointsman has checked the track and points, and told the ASM by phone."),
    _("The ASM has checked the points on the panel, from the office."),
)
VERDICTS = {
    Verdict.ALLOWED: _("Yes: all the precautions have been taken"),
    Verdict.NOT_VERIFIED: _("No: the ASM must check them on the spot"),
    Verdict.NOT_IN_A_YARD: _("No: that is only for points in a station yard"),
}
VERDICT_MISTAKES = (
    _("No: the limit is always 15 kmph"),
    _("No: the Traffic Inspector must first check them too"),
)


def _turnout(chance: Random) -> Setting:
    names = two_stations(chance)
    permissible, facing = chance.choice((15, 20, 25, 30, 40, 50, 50)), chance.randrange(3) == 0
    special = chance.choice((None, 40, permissible)) if permissible > TOP_KMPH else None
    place = (
        _(
            "A train is to take a turnout in the yard at %(here)s, over "
            "non-interlocked facing points, duly secured."
        )
        if facing
        else _("A train is to take an interlocked crossover at %(here)s.")
    )
    instructions = (
        _("Approved special instructions allow %(speed)s over turnouts and crossovers here.")
        % {"speed": kmph(special)}
        if special
        else _("No special instructions apply.")
    )
    return Setting(
        facts={"permissible": permissible, "special": special, "facing": facing},
        clause="",
        diagram=diagrams.turnout(names["here"], facing),
        situation=[
            place % names,
            _("The permissible speed over that route is %(speed)s.") % {"speed": kmph(permissible)},
            instructions,
            HIGHEST,
        ],
        right=kmph(turnout_speed(permissible, special, non_interlocked_facing=facing)),
        mistakes=speeds(10, 15, 25, TOP_KMPH, permissible, special or 40),
        explanation=[
            _(
                "Over a turnout or crossover, take the lower of its permissible speed and 30 "
                "kmph, unless approved special instructions allow more. Over non-interlocked "
                "facing points, nothing allows more than 30."
            )
        ],
    )


def _clamped(chance: Random) -> Setting:
    names = two_stations(chance)
    turnout = chance.choice((None, SHARP_TURNOUT, SHARP_TURNOUT, SHARP_TURNOUT, "12", "16"))
    route = (
        _("A train is to take a 1 in %(number)s turnout there.") % {"number": turnout}
        if turnout
        else _("A train is to run over them on the straight.")
    )
    return Setting(
        facts={"turnout": turnout},
        clause="(4)" if turnout == SHARP_TURNOUT else "(1)",
        diagram=diagrams.in_yard(names["here"], turnout),
        situation=[
            CLAMPED % names,
            VERIFIED,
            route,
            _("No other restriction applies."),
            HIGHEST,
        ],
        right=kmph(clamped_speed(turnout)),
        mistakes=speeds(10, 15, 25, 30, 40, 50),
        explanation=[
            _(
                "Points in a yard that are clamped, padlocked and checked by the ASM allow up to 30 kmph. "
                "Over a 1 in 8½ turnout the limit is 25."
            )
        ],
    )


def _precautions(chance: Random) -> Setting:
    names = two_stations(chance)
    in_yard, verified = chance.choice(((True, True), (True, False), (False, True)))
    found = verdict(in_yard=in_yard, verified_by_asm=verified)
    outside = _(
        "Non-interlocked points in mid-section, between %(here)s and %(there)s, are clamped and padlocked."
    )
    return Setting(
        facts={"in_yard": in_yard, "verified": verified},
        clause=found.value,
        diagram=diagrams.in_yard(names["here"], None)
        if in_yard
        else diagrams.in_section(names["here"], names["there"]),
        situation=[
            (CLAMPED if in_yard else outside) % names,
            VERIFIED if verified else chance.choice(NOT_VERIFIED),
            _("May the speed over them, on the straight, be raised to 30 kmph?"),
        ],
        right=VERDICTS[found],
        mistakes=[*VERDICTS.values(), *VERDICT_MISTAKES],
        explanation=[
            _(
                "30 kmph needs points in a station yard, clamped and padlocked, "
                "and checked by the ASM in person."
            )
        ],
    )


register(
    Scenario(
        code="turnouts",
        title=_("Speed over facing points, turnouts and crossovers"),
        rule="GR 156(1)",
        slip=7,
        cadres=(),
        safety_critical=True,
        set_up=_turnout,
    )
)
register(
    Scenario(
        code="non-interlocked-working",
        title=_("Speed in non-interlocked working"),
        rule="SR 156(1)(i)",
        slip=7,
        cadres=(),
        safety_critical=True,
        set_up=lambda chance: chance.choice((_clamped, _precautions))(chance),
    )
)
