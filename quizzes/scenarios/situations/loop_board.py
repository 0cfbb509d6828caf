"""SR 242(2)(i), as slip 1 has it: where the loop line clearance board stands."""

from random import Random

from django.utils.translation import gettext_lazy as _

from quizzes.scenarios.diagrams import loop_board as diagrams
from quizzes.scenarios.registry import register
from quizzes.scenarios.scenario import Scenario, Setting
from quizzes.scenarios.wording import km_post


def metres_beyond_crossover(*, long_haul: bool) -> int:
    return 1500 if long_haul else 750


def _set_up(chance: Random) -> Setting:
    long_haul, direction = chance.choice((True, False)), chance.choice((1, -1))
    crossover = chance.randrange(110_000, 990_000, 50)
    starter = crossover - direction * chance.choice((100, 150, 200))
    metres, other = (metres_beyond_crossover(long_haul=each) for each in (long_haul, not long_haul))
    board = crossover + direction * metres
    misplaced = (crossover + direction * other, starter + direction * metres, crossover + direction * 1000)
    places = {
        "starter": km_post(starter),
        "crossover": km_post(crossover),
        "board": km_post(board),
        "metres": metres,
    }
    return Setting(
        facts={"long_haul": long_haul, "direction": direction, "crossover": crossover},
        clause="",
        diagram=diagrams.leaving_the_loop(long_haul, starter, crossover),
        situation=[
            _("A long haul train is leaving a loop line.")
            if long_haul
            else _("A train of standard length is leaving a loop line."),
            _(
                "It passes the starter signal at %(starter)s, then the loop's "
                "crossover point at %(crossover)s."
            )
            % places,
            _("Where does the T/Loop board for this train stand?"),
        ],
        right=km_post(board),
        mistakes=[km_post(place) for place in (*misplaced, starter + direction * other)],
        explanation=[
            _(
                "The board stands 750 m beyond the crossover point for a "
                "standard train, and 1500 m for a long haul."
            ),
            _("Here, %(metres)s m on from %(crossover)s is %(board)s.") % places,
        ],
    )


register(
    Scenario(
        code="loop-board",
        title=_("Where the loop clearance board stands"),
        rule="SR 242(2)(i)",
        slip=1,
        cadres=(),
        safety_critical=False,
        set_up=_set_up,
    )
)
