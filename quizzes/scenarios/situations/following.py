"""GR 218(5): trains that follow one another in temporary single line working."""

from random import Random

from django.utils.translation import gettext_lazy as _

from core.staff.posts import Cadre
from quizzes.scenarios.diagrams import following as diagrams
from quizzes.scenarios.registry import register
from quizzes.scenarios.scenario import Scenario, Setting
from quizzes.scenarios.wording import kmph, speeds, two_stations

INTERVAL_MINUTES = 15
TOP_KMPH = 25
KM_FOR_EACH_TRAIN = 5
MOST_TRAINS = 4
DETENTION_MINUTES = 5


def minutes_to_wait(since_last_train: int) -> int:
    """Clause (a)."""
    return max(0, INTERVAL_MINUTES - since_last_train)


def following_speed(others_timed_at: int | None) -> int:
    """Clause (c): one speed for all that follow the first train."""
    return min(others_timed_at or TOP_KMPH, TOP_KMPH)


def most_following(km: int) -> int:
    """Clause (e)."""
    return min(km // KM_FOR_EACH_TRAIN, MOST_TRAINS)


def must_protect(likely_detention: int) -> bool:
    """Clause (g)."""
    return likely_detention > DETENTION_MINUTES


def _working(names: dict[str, str]) -> str:
    return (
        _(
            "Trains are following one another from %(here)s to %(there)s in temporary single line working. "
            "No special instructions apply."
        )
        % names
    )


def _clock(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


def _interval(chance: Random) -> Setting:
    names = two_stations(chance)
    left, since = chance.randrange(23 * 60), chance.choice((2, 4, 7, 9, 14, 14, 15, 16))
    now = left + since
    return Setting(
        facts={"left": left, "since": since},
        clause="(a)",
        diagram=diagrams.interval(names["here"], names["there"], _clock(left)),
        situation=[
            _working(names),
            _(
                "The last train left at %(left)s. It is now %(now)s, and the next is ready with its amber "
                "flasher on. What is the earliest that it may leave?"
            )
            % {"left": _clock(left), "now": _clock(now)},
        ],
        right=_clock(now + minutes_to_wait(since)),
        mistakes=[_clock(max(now, left + gap)) for gap in (0, 5, 10, 20, 30, since + INTERVAL_MINUTES, 25)],
        explanation=[
            _(
                "At least 15 minutes must pass after the previous train leaves, "
                "unless special instructions fix a shorter interval."
            )
        ],
    )


def _speed(chance: Random) -> Setting:
    names = two_stations(chance)
    timed = chance.choice((None, None, 15, 20))
    asked = (
        _("The second train is timed at %(speed)s. At what speed must the third be timed?")
        % {"speed": kmph(timed)}
        if timed
        else _("What is the highest speed at which the trains after the first may be timed?")
    )
    return Setting(
        facts={"timed": timed},
        clause="(c)",
        diagram=diagrams.speed(names["here"], names["there"]),
        situation=[_working(names), asked],
        right=kmph(following_speed(timed)),
        mistakes=speeds(10, 15, 20, 25, 30, 40),
        explanation=[
            _(
                "All the trains after the first are timed at one speed, which is 25 kmph at most "
                "except under special instructions."
            )
        ],
    )


def _number(chance: Random) -> Setting:
    names = two_stations(chance)
    km = chance.choice((8, 9, 10, 12, 14, 15, 17, 19, 20, 24, 25, 32))
    return Setting(
        facts={"km": km},
        clause="(e)",
        diagram=diagrams.number(names["here"], names["there"], km),
        situation=[
            _working(names),
            _(
                "The stations are %(km)s km apart. How many following trains may "
                "run between them at once, at most?"
            )
            % {"km": km},
        ],
        right=str(most_following(km)),
        mistakes=[str(count) for count in range(1, max(MOST_TRAINS, km // KM_FOR_EACH_TRAIN + 1) + 1)],
        explanation=[
            _(
                "There may be no more than one following train for each 5 km between the stations. "
                "More than four need special instructions."
            )
        ],
    )


def _detention(chance: Random) -> Setting:
    names = two_stations(chance)
    stood, likely = chance.randint(2, 3), chance.choice((4, 5, 5, 6, 6, 8, 12))
    protect, no_need = _("Protect it now, under rule 223"), _("The rule asks for no protection yet")
    after = _("Protect it only after %(minutes)s minutes")
    return Setting(
        facts={"likely": likely},
        clause="(g)",
        diagram=diagrams.detention(names["here"], names["there"], stood),
        situation=[
            _working(names),
            _(
                "One has stood between the stations for %(stood)s minutes, and is likely to stand for "
                "%(likely)s minutes in all. What does the rule call for?"
            )
            % {"stood": stood, "likely": likely},
        ],
        right=protect if must_protect(likely) else no_need,
        mistakes=[
            protect,
            no_need,
            after % {"minutes": chance.choice((10, 15))},
            _("Protect it now, under rule 212"),
        ],
        explanation=[
            _("A train is protected under rule 223 if it stands, or is likely to, for over five minutes.")
        ],
    )


register(
    Scenario(
        code="following-trains",
        title=_("Following trains on a temporary single line"),
        rule="GR 218(5)",
        slip=None,
        cadres=(Cadre.SM, Cadre.CONTROLLER, Cadre.TRAIN_MANAGER, Cadre.LOCO_PILOT),
        safety_critical=True,
        set_up=lambda chance: chance.choice((_interval, _speed, _number, _detention))(chance),
    )
)
