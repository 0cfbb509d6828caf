"""SR 168(II), as slip 6 has it: despatching, and following, a goods train with no brake van and no EOTT."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from random import Random

from django.utils.translation import gettext_lazy as _

from core.staff.posts import Cadre
from quizzes.scenarios.diagrams import no_brake_van as diagrams
from quizzes.scenarios.registry import register
from quizzes.scenarios.scenario import Scenario, Setting
from quizzes.scenarios.wording import two_stations


class System(Enum):
    """Each is named by the clause that keeps a following train back."""

    ABSOLUTE = "(4)"
    IBS = "(13)"
    AUTOMATIC = "(14)"


class Despatch(Enum):
    NO_PERMISSION = "(1)"
    ALLOWED = "(2)"
    NO_GUARD = "(3)"
    FLAG_AT_NIGHT = "(5)"
    SECTION_OCCUPIED = "(14)"


class Follow(Enum):
    HOLD = auto()
    CERTIFY = auto()
    SEND = auto()


@dataclass(frozen=True)
class Departure:
    system: System
    night: bool
    red_flag: bool
    by_director: bool = True
    guard_on_engine: bool = True
    train_ahead: bool = False


def despatch(train: Departure) -> Despatch:
    if not train.by_director:
        return Despatch.NO_PERMISSION
    if not train.guard_on_engine:
        return Despatch.NO_GUARD
    if train.red_flag and train.night:
        return Despatch.FLAG_AT_NIGHT
    return Despatch.SECTION_OCCUPIED if train.train_ahead else Despatch.ALLOWED


def follow(*, arrived: bool, last_vehicle_tallies: bool) -> Follow:
    """The same under every block system, whatever the signals between the stations show."""
    if not arrived:
        return Follow.HOLD
    return Follow.SEND if last_vehicle_tallies else Follow.CERTIFY


SYSTEMS = {
    System.ABSOLUTE: _("The section from %(here)s to %(there)s is worked on absolute block."),
    System.IBS: _("The section from %(here)s to %(there)s has intermediate block signalling."),
    System.AUTOMATIC: _("The section from %(here)s to %(there)s has automatic block signalling."),
}
ON_ITS_WAY = {
    System.ABSOLUTE: _("It left 20 minutes ago, and has not yet arrived."),
    System.IBS: _("It has passed well beyond the intermediate block signal, but has not yet arrived."),
    System.AUTOMATIC: _("It has passed three automatic signals, but has not yet arrived."),
}
TAILS = {
    "flag": _("In an emergency, a red flag marks the last vehicle."),
    "lamp": _("The last vehicle has a tail lamp."),
    "board": _("The last vehicle has a tail board."),
}
DESPATCHES = {
    Despatch.ALLOWED: _("Yes: these arrangements are in order"),
    Despatch.NO_PERMISSION: _("No: it lacks the right permission"),
    Despatch.NO_GUARD: _("No: a guard must travel on the engine"),
    Despatch.FLAG_AT_NIGHT: _("No: its last vehicle is wrongly marked"),
    Despatch.SECTION_OCCUPIED: _("No: the whole section must first be clear"),
}
DESPATCH_MISTAKES = (_("No: this block system does not allow such a train"), _("No: it may run only by day"))
DESPATCH_REASONS = {
    Despatch.ALLOWED: _(
        "Absolute block, IBS and automatic block all allow it, given the Director's "
        "permission, a guard on the engine, a marked last vehicle and a clear section. "
        "In an emergency a red flag will do, by day."
    ),
    Despatch.NO_PERMISSION: _(
        "Such a train may run in special circumstances, with the permission of the Director/OP&BD."
    ),
    Despatch.NO_GUARD: _("The guard is still needed, and rides on the engine."),
    Despatch.FLAG_AT_NIGHT: _("A red flag may mark the last vehicle only by day, and only in an emergency."),
    Despatch.SECTION_OCCUPIED: _(
        "For this train an automatic section is worked as absolute block. "
        "No train may be between the stations."
    ),
}
FOLLOWS = {
    Follow.HOLD: _("Hold it until the first train has arrived complete"),
    Follow.CERTIFY: _("First have the guard certify complete arrival"),
    Follow.SEND: _("Send it on the usual authority to proceed"),
}
FOLLOW_MISTAKES = (
    _("Send it now, at 25 kmph and with a caution order to look out"),
    _("Hold it until the Director/OP&BD permits it to follow"),
    _("First have the section patrolled"),
)
FOLLOW_REASONS = {
    Follow.HOLD: _(
        "Under absolute block, IBS and automatic block alike, no train follows until this one has "
        "arrived complete at the next block station."
    ),
    Follow.CERTIFY: _(
        "If the number differs, the guard must certify complete arrival and give the right number."
    ),
    Follow.SEND: _(
        "The last vehicle's number tallies, so the train has arrived complete and another may follow."
    ),
}


def _departure(chance: Random) -> Departure:
    """One fault at most, so that one option alone is right."""
    night = chance.choice((True, False))
    sound = Departure(chance.choice(list(System)), night, red_flag=not night and chance.choice((True, False)))
    faulty = (
        replace(sound, by_director=False),
        replace(sound, guard_on_engine=False),
        replace(sound, night=True, red_flag=True),
        replace(sound, system=System.AUTOMATIC, train_ahead=True),
    )
    return chance.choice((sound, sound, *faulty))


def _despatching(chance: Random) -> Setting:
    names = two_stations(chance)
    train = _departure(chance)
    found = despatch(train)
    tail = "flag" if train.red_flag else "lamp" if train.night else "board"
    return Setting(
        facts={"train": train},
        clause=found.value,
        diagram=diagrams.despatching(
            names["here"], names["there"], train.system.name, train.night, tail, train.train_ahead
        ),
        situation=[
            SYSTEMS[train.system] % names,
            _("A goods train with no brake van and no EOTT is to enter it."),
            _("It is night.") if train.night else _("It is daytime."),
            _("The Director/OP&BD has permitted it.")
            if train.by_director
            else _("The section controller alone has permitted it."),
            _("The guard is on the engine.") if train.guard_on_engine else _("No guard is booked for it."),
            TAILS[tail],
            _("The train ahead is three signals away, still in the section.")
            if train.train_ahead
            else _("No train is in the section."),
            _("All else is in order. May it be sent?"),
        ],
        right=DESPATCHES[found],
        mistakes=[*DESPATCHES.values(), *DESPATCH_MISTAKES],
        explanation=[DESPATCH_REASONS[found]],
    )


def _following(chance: Random) -> Setting:
    names = two_stations(chance)
    system, arrived, tallies = (
        chance.choice(list(System)),
        chance.choice((True, False)),
        chance.choice((True, False)),
    )
    step, advised = follow(arrived=arrived, last_vehicle_tallies=tallies), chance.randrange(10_000, 99_000)
    arrival = _(
        "It has come in. Its last vehicle was advised as %(advised)s, and is seen to be %(seen)s."
    ) % {
        "advised": advised,
        "seen": advised if tallies else advised + chance.choice((9, 90, 900)),
    }
    return Setting(
        facts={"system": system, "arrived": arrived, "tallies": tallies},
        clause="(11)" if step == Follow.CERTIFY else system.value,
        diagram=diagrams.following(names["here"], names["there"], system.name, arrived),
        situation=[
            SYSTEMS[system] % names,
            _("A goods train with no brake van and no EOTT was sent into it."),
            arrival if arrived else ON_ITS_WAY[system],
            _("Another train is ready to follow. What is to be done?"),
        ],
        right=FOLLOWS[step],
        # Holding and certifying are never offered together, since either could be argued for the other.
        mistakes=[FOLLOWS[Follow.CERTIFY if step == Follow.SEND else Follow.SEND], *FOLLOW_MISTAKES],
        explanation=[FOLLOW_REASONS[step]],
    )


register(
    Scenario(
        code="no-brake-van",
        title=_("A train with no brake van"),
        rule="SR 168(II)",
        slip=6,
        cadres=(Cadre.SM, Cadre.CONTROLLER, Cadre.TRAIN_MANAGER, Cadre.LOCO_PILOT),
        safety_critical=True,
        set_up=lambda chance: chance.choice((_despatching, _following))(chance),
    )
)
