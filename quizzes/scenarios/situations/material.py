"""GR 199(1) and (3): blocks and protection for a material train at work, and its return."""

from enum import Enum, auto
from random import Random

from django.utils.translation import gettext_lazy as _

from core.staff.posts import Cadre
from quizzes.scenarios.diagrams import material as diagrams
from quizzes.scenarios.registry import register
from quizzes.scenarios.scenario import Scenario, Setting
from quizzes.scenarios.wording import two_stations


class Work(Enum):
    IN_STATION = auto()
    STOPS_NEXT_LINE = auto()
    MAY_FOUL_NEXT_LINE = auto()
    CLEAR_OF_NEXT_LINE = auto()


class Counter(Enum):
    WORKING = auto()
    MISCOUNTED = auto()
    DAMAGED = auto()


class Step(Enum):
    """Each is named by the clause that calls for it."""

    SET_POINTS_AGAINST = "(1)(b)"
    BLOCK_NEXT_LINE = "(1)(c)(ii)"
    SIGNALS_AND_CAUTION = "(1)(c)(iii)"
    KEEP_NEXT_LINE_CLEAR = "(1)(d)"
    GET_WRITTEN_ASSURANCE = "(3)(c)"
    RESUME = "(3)(d)"
    RESET_COUNTER = "(3)(e)"
    CALL_SIGNAL_STAFF = "(3)(f)"


# What is needed besides the block on the train's own line.
PROTECTION = {
    Work.IN_STATION: Step.SET_POINTS_AGAINST,
    Work.STOPS_NEXT_LINE: Step.BLOCK_NEXT_LINE,
    Work.MAY_FOUL_NEXT_LINE: Step.SIGNALS_AND_CAUTION,
    Work.CLEAR_OF_NEXT_LINE: Step.KEEP_NEXT_LINE_CLEAR,
}


def step_on_arrival(counter: Counter, *, assured_in_writing: bool) -> Step:
    if not assured_in_writing:
        return Step.GET_WRITTEN_ASSURANCE
    if counter == Counter.DAMAGED:
        return Step.CALL_SIGNAL_STAFF
    return Step.RESET_COUNTER if counter == Counter.MISCOUNTED else Step.RESUME


WORKS = {
    Work.IN_STATION: _("It will work within the station section at %(here)s."),
    Work.STOPS_NEXT_LINE: _(
        "It will work between %(here)s and %(there)s. Trains on the adjacent line will have to be stopped."
    ),
    Work.MAY_FOUL_NEXT_LINE: _(
        "It will work between %(here)s and %(there)s. Trains on the adjacent line need not be stopped, "
        "but the unloading might infringe that line."
    ),
    Work.CLEAR_OF_NEXT_LINE: _(
        "It will work between %(here)s and %(there)s, on the side away from the adjacent line. "
        "No infringement of that line is expected."
    ),
}
LOADS = (
    _("A material train is to unload ballast."),
    _("A material train is to unload rails."),
    _("A material train is to unload sleepers."),
)
COUNTERS = {
    Counter.WORKING: _("The axle counter shows the section clear."),
    Counter.MISCOUNTED: _("The axle counter has failed on a mismatch in its count. Nothing is damaged."),
    Counter.DAMAGED: _("The axle counter has failed, and its cable was cut during the work."),
}
OPTIONS = {
    Step.SET_POINTS_AGAINST: _("Set the points against the line, and put on stop plugs"),
    Step.BLOCK_NEXT_LINE: _("Block the adjacent line too, back or forward"),
    Step.SIGNALS_AND_CAUTION: _("Show signals at the site, and issue caution orders from either end"),
    Step.KEEP_NEXT_LINE_CLEAR: _("See that the supervisor keeps the adjacent line clear"),
    Step.GET_WRITTEN_ASSURANCE: _("Have the supervisor confirm in the train signal register"),
    Step.RESUME: _("Resume normal working on the line"),
    Step.RESET_COUNTER: _("Reset the axle counter by the set procedure"),
    Step.CALL_SIGNAL_STAFF: _("Have the signal staff repair the axle counter"),
}
IN_STATION_MISTAKES = (
    _("Set the points for the line, and put on stop plugs"),
    _("Clamp and padlock the points, and post a pointsman at each end"),
    _("Block both sections, back and forward"),
)
REASONS = {
    Step.SET_POINTS_AGAINST: _(
        "In a station section the blocked line counts as obstructed. Points are set against it, "
        "stop plugs go on their switches, and the buzzer, if there is one, is switched on."
    ),
    Step.BLOCK_NEXT_LINE: _(
        "When trains on the adjacent line must stop, the supervisor asks for its block too, "
        "and the station master who sends the train blocks it."
    ),
    Step.SIGNALS_AND_CAUTION: _(
        "When the adjacent line stays open but might be infringed, the supervisor shows signals "
        "under rule 242, and trains get a caution order at either end."
    ),
    Step.KEEP_NEXT_LINE_CLEAR: _(
        "With no block or warning signals on the adjacent line, the supervisor sees that it is kept clear "
        "during loading or unloading."
    ),
    Step.GET_WRITTEN_ASSURANCE: _(
        "Normal working on the blocked line waits until the supervisor writes in the register that the "
        "section is clear and the whole train is in."
    ),
    Step.RESUME: _(
        "The supervisor's written assurance is what normal working waits for, and it has been given."
    ),
    Step.RESET_COUNTER: _(
        "After a mere mismatch in the count, the station master may reset the axle counter."
    ),
    Step.CALL_SIGNAL_STAFF: _("A reset does not cure damage. The signal staff must put it right first."),
}


def _at_work(chance: Random) -> Setting:
    names = two_stations(chance)
    work = chance.choice(list(Work))
    step = PROTECTION[work]
    return Setting(
        facts={"work": work},
        diagram=diagrams.in_station(names["here"])
        if work == Work.IN_STATION
        else diagrams.in_section(names["here"], names["there"], work.name),
        clause=step.value,
        situation=[
            chance.choice(LOADS),
            WORKS[work] % names,
            _("Its own line is blocked. Which of these does the rule also call for?"),
        ],
        right=OPTIONS[step],
        mistakes=IN_STATION_MISTAKES
        if work == Work.IN_STATION
        else [OPTIONS[each] for each in PROTECTION.values()],
        explanation=[REASONS[step]],
    )


def _leaving_the_site(chance: Random) -> Setting:
    names = two_stations(chance)
    bound_for = chance.choice(list(names.values()))
    station_master = _("The station master at %(station)s")
    return Setting(
        facts={"bound_for": bound_for},
        clause="(3)(a)",
        diagram=diagrams.finished(names["here"], names["there"]),
        situation=[
            _("A material train from %(here)s has finished its work between %(here)s and %(there)s.") % names,
            _(
                "Its authority is to arrive at %(station)s. Whose permission is "
                "needed before it leaves the site?"
            )
            % {"station": bound_for},
        ],
        right=station_master % {"station": bound_for},
        mistakes=[
            *(station_master % {"station": name} for name in names.values()),
            _("The section controller on duty"),
            _("The station masters at both ends"),
        ],
        explanation=[
            _("The supervisor asks the station master of the station where the train is to arrive.")
        ],
    )


def _arrived(chance: Random) -> Setting:
    names = two_stations(chance)
    counter, assured = chance.choice([(Counter.WORKING, False), *((each, True) for each in Counter)])
    step = step_on_arrival(counter, assured_in_writing=assured)
    word = (
        _(
            "The supervisor has written in the train signal register that the "
            "section is clear and the train complete."
        )
        if assured
        else _("The supervisor says by radio that the section is clear and the train complete.")
    )
    return Setting(
        facts={"counter": counter, "assured": assured},
        diagram=diagrams.arrived(names["here"], names["there"], counter != Counter.WORKING),
        clause=step.value,
        situation=[
            _("A material train has come in to %(here)s after work between %(here)s and %(there)s.") % names,
            word,
            COUNTERS[counter],
            _("What should the station master do next?"),
        ],
        right=OPTIONS[step],
        mistakes=[OPTIONS[each] for each in Step if each not in PROTECTION.values()],
        explanation=[REASONS[step]],
    )


register(
    Scenario(
        code="material-train",
        title=_("A material train at work, and its return"),
        rule="GR 199",
        slip=None,
        cadres=(Cadre.SM, Cadre.CONTROLLER),
        safety_critical=True,
        set_up=lambda chance: chance.choices((_at_work, _leaving_the_site, _arrived), (2, 1, 2))[0](chance),
    )
)
