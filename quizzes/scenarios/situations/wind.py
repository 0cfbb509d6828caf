"""SR 13(3)/1, as slip 8 has it: double stack trains in wind."""

from enum import Enum, auto
from random import Random

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.staff.posts import Cadre
from quizzes.scenarios.diagrams import wind as diagrams
from quizzes.scenarios.registry import register
from quizzes.scenarios.scenario import Scenario, Setting
from quizzes.scenarios.wording import two_stations

ALARM_ABOVE_KMPH = 50


class Movement(Enum):
    STARTING = auto()
    LINE_CLEAR = auto()
    MID_SECTION = auto()
    TOWARDS_IT = auto()
    ADJACENT_LINE = auto()
    FURTHER_LINE = auto()


class Action(Enum):
    NORMAL = auto()
    HOLD = auto()
    PASS_AT_30 = auto()
    CLEAR_AT_30 = auto()
    CONSULT = auto()


IN_STRONG_WIND = {
    Movement.STARTING: (Action.HOLD, "(2)(b)"),
    Movement.LINE_CLEAR: (Action.HOLD, "(2)(b)"),
    Movement.MID_SECTION: (Action.CLEAR_AT_30, "(2)(c)"),
    Movement.TOWARDS_IT: (Action.HOLD, "(2)(d)"),
    Movement.ADJACENT_LINE: (Action.HOLD, "(2)(e)"),
    Movement.FURTHER_LINE: (Action.PASS_AT_30, "(2)(e)"),
}


def ruling(movement: Movement, wind: int, *, after_alarm: bool) -> tuple[Action, str]:
    """The action and its clause. Whether the containers are loaded makes no difference."""
    if wind > ALARM_ABOVE_KMPH:
        return IN_STRONG_WIND[movement]
    return (Action.CONSULT, "(2)(f)") if after_alarm else (Action.NORMAL, "(2)")


MOVEMENTS = {
    Movement.STARTING: _("A double stack train stands at %(here)s, ready to start."),
    Movement.LINE_CLEAR: _("%(there)s asks for Line Clear to send a double stack train to %(here)s."),
    Movement.MID_SECTION: _("A double stack train is running in mid-section, from %(there)s to %(here)s."),
    Movement.TOWARDS_IT: _(
        "On a double line, a double stack train is on its way in from %(there)s. "
        "A coal train is to run through %(here)s towards %(there)s on the other line."
    ),
    Movement.ADJACENT_LINE: _(
        "A double stack train stands at %(here)s. A coal train is to pass on the line next to it."
    ),
    Movement.FURTHER_LINE: _(
        "A double stack train stands at %(here)s. A coal train is to pass on a line that is not next to it."
    ),
}
LOADS = (_("The containers are loaded."), _("The containers are empty."), _("The load is not known."))
OPTIONS = {
    Action.NORMAL: _("It may run with no limit for wind"),
    Action.HOLD: _("It must be held back for now"),
    Action.PASS_AT_30: _("It goes on its way, limited to 30 kmph"),
    Action.CLEAR_AT_30: _("It clears the section at 30 kmph and is stabled"),
    Action.CONSULT: _("It may run after consulting OCC and the adjacent stations"),
}
# Slip 4's figure for loaded containers, which staff were taught for three years.
PASS_AT_40 = _("It goes on with its run, limited to 40 kmph")
CLEAR_AT_40 = _("It clears the section at 40 kmph, and is then stabled")
STOP = _("It stops in the section until the wind drops")
WAIT = _("It is held for 30 minutes")
AWAIT_CAUTION_ORDER = _("It is held until it gets a caution order")
ASK_THE_CREW = _("It may run after its crew has checked that every container is secure")
REASONS = {
    "(2)": _("The precautions begin only above 50 kmph. At 50 or less, no alarm sounds."),
    "(2)(b)": _("Above 50 kmph, a double stack train is not started, passed through or given Line Clear."),
    "(2)(c)": _(
        "Above 50 kmph, it clears the section at 30 kmph and is stabled at the nearest station or yard."
    ),
    "(2)(d)": _(
        "Above 50 kmph, no train goes that way until the double stack "
        "train is in, with every container intact."
    ),
    "(2)(e)": _(
        "Above 50 kmph, nothing moves on a line next to a standing double stack train. "
        "Trains that are not double stack may pass on the other lines at 30 kmph."
    ),
    "(2)(f)": _(
        "After an alarm, a lower reading is not enough. Consult OCC and the adjacent stations first."
    ),
}


def _mistakes(movement: Movement, action: Action, chance: Random) -> list[StrOrPromise]:
    """No more than two let the train run on, so that caution alone never finds the answer."""
    running = [OPTIONS[Action.NORMAL], OPTIONS[Action.PASS_AT_30], PASS_AT_40]
    running = chance.sample([each for each in running if each is not OPTIONS[action]], 2)
    if action == Action.CONSULT:
        return [*running, WAIT, ASK_THE_CREW]
    if movement == Movement.MID_SECTION:
        return [*running, OPTIONS[Action.CLEAR_AT_30], CLEAR_AT_40, STOP]
    return [*running, OPTIONS[Action.HOLD], WAIT, AWAIT_CAUTION_ORDER]


def _set_up(chance: Random) -> Setting:
    after_alarm = chance.randrange(8) == 0
    movement = Movement.STARTING if after_alarm else chance.choice(list(Movement))
    wind = (
        chance.randint(25, 45)
        if after_alarm
        else chance.choice((42, 48, 50, 50, 51, 51, 58, 66, 79, 85, 104))
    )
    action, clause = ruling(movement, wind, after_alarm=after_alarm)
    stations = two_stations(chance)
    names = {**stations, "wind": wind}
    reading = (
        _(
            "The wind alarm sounded at %(here)s and trains were held. The "
            "wind has now dropped to %(wind)s kmph."
        )
        if after_alarm
        else _("The anemometer at %(here)s reads %(wind)s kmph, its highest reading today.")
    )
    is_coal = movement in (Movement.TOWARDS_IT, Movement.ADJACENT_LINE, Movement.FURTHER_LINE)
    asked = _("What applies to the coal train?") if is_coal else _("What applies to this train?")
    return Setting(
        facts={"movement": movement, "wind": wind, "after_alarm": after_alarm},
        clause=clause,
        diagram=diagrams.in_wind(stations["here"], stations["there"], movement.name, wind),
        situation=[reading % names, MOVEMENTS[movement] % names, chance.choice(LOADS), asked],
        right=OPTIONS[action],
        mistakes=_mistakes(movement, action, chance),
        explanation=[
            REASONS[clause],
            _("Since slip 8 there is one limit, for loaded and empty containers alike."),
        ],
    )


register(
    Scenario(
        code="wind",
        title=_("Double stack trains in wind"),
        rule="SR 13(3)/1",
        slip=8,
        cadres=(Cadre.SM, Cadre.CONTROLLER, Cadre.TRAIN_MANAGER, Cadre.LOCO_PILOT),
        safety_critical=True,
        set_up=_set_up,
    )
)
