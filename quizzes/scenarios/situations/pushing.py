"""GR 199(4): speed when a locomotive pushes a material train."""

from random import Random

from django.utils.translation import gettext_lazy as _

from quizzes.scenarios.diagrams import pushing as diagrams
from quizzes.scenarios.registry import register
from quizzes.scenarios.scenario import Scenario, Setting
from quizzes.scenarios.wording import kmph, speeds, two_stations

FEW_VEHICLES = 2


def highest_speed(vehicles_ahead: int, *, leading_has_brake: bool) -> int:
    if vehicles_ahead <= FEW_VEHICLES:
        return 40
    return 25 if leading_has_brake else 10


BRAKES = (_("The leading vehicle has an air brake valve."), _("The leading vehicle has a hand brake."))
NO_BRAKE = _("The leading vehicle has neither an air brake valve nor a hand brake.")


def _set_up(chance: Random) -> Setting:
    names = two_stations(chance)
    vehicles = chance.choice((1, 2, 2, 3, 3, 4, 6, 9, 14, 22))
    # The rule does not say outright that 40 holds with no brake in front, so that is never asked.
    braked = vehicles <= FEW_VEHICLES or chance.choice((True, False))
    train = (
        _("A locomotive is pushing a patrol special from %(here)s to %(there)s.")
        if vehicles <= FEW_VEHICLES
        else _("A locomotive is pushing a material train from %(here)s to %(there)s.")
    )
    return Setting(
        facts={"vehicles": vehicles, "braked": braked},
        clause="(4)",
        diagram=diagrams.pushed_train(names["here"], names["there"], vehicles, braked),
        situation=[
            train % names,
            _("Vehicles ahead of the locomotive: %(count)s.") % {"count": vehicles},
            chance.choice(BRAKES) if braked else NO_BRAKE,
            _("The loco pilot is being hand signalled. What is the highest speed that may be permitted?"),
        ],
        right=kmph(highest_speed(vehicles, leading_has_brake=braked)),
        mistakes=speeds(10, 15, 25, 30, 40, 50),
        explanation=[
            _(
                "A pushed train keeps to 25 kmph if its leading vehicle has an air brake valve "
                "or a hand brake, and to 10 if not. Up to 40 may be permitted with only one or "
                "two vehicles ahead of the locomotive."
            )
        ],
    )


register(
    Scenario(
        code="pushing",
        title=_("Speed when pushing a material train"),
        rule="GR 199",
        slip=None,
        cadres=(),
        safety_critical=True,
        set_up=_set_up,
    )
)
