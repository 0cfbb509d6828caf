from django.utils.translation import gettext as _

from quizzes.scenarios.diagrams.drawing import drawing
from quizzes.scenarios.diagrams.sketch import LEFT, Sketch
from quizzes.scenarios.wording import km_post

LOOP, MAIN = 80, 116
STARTER, CROSSOVER, GAP, BOARD = 126, 176, 226, 282


@drawing("loop-board")
def leaving_the_loop(long_haul: bool, starter: int, crossover: int) -> Sketch:
    """No span is drawn to the board, since where it is measured from is half of the answer."""
    sketch = Sketch(
        164,
        _(
            "A loop joins the main line. In the train's direction come the starter at %(starter)s, the "
            "crossover point at %(crossover)s, and then the T/Loop board, whose place is not given."
        )
        % {"starter": km_post(starter), "crossover": km_post(crossover)},
    )
    sketch.track(LOOP, end=STARTER + 12)
    sketch.track(MAIN, end=GAP - 5)
    sketch.gap(GAP, MAIN)
    sketch.track(MAIN, start=GAP + 5)
    sketch.points(CROSSOVER, MAIN, STARTER + 12, LOOP)
    sketch.train(LEFT, LOOP)
    sketch.label(LEFT, LOOP + 24, _("Long haul") if long_haul else _("Standard length"), "start")
    sketch.signal(STARTER, LOOP)
    sketch.label(STARTER, 17, _("Starter"))
    sketch.label(STARTER, 35, km_post(starter))
    sketch.label(CROSSOVER - 8, MAIN + 23, _("Crossover point"))
    sketch.label(CROSSOVER - 8, MAIN + 41, km_post(crossover))
    sketch.board(BOARD, MAIN, "T/Loop")
    sketch.label(BOARD, MAIN + 23, _("km %(place)s") % {"place": "?"}, asked=True)
    return sketch
