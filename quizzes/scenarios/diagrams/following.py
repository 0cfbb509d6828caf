from django.utils.translation import gettext as _

from quizzes.scenarios.diagrams.drawing import drawing
from quizzes.scenarios.diagrams.sketch import LEFT, MIDDLE, RIGHT, Sketch
from quizzes.scenarios.wording import unknown_speed

RAIL = 66


def _single_line(here: str, there: str, shown: str) -> Sketch:
    layout = _("One line, with trains running from %(here)s to %(there)s.") % {"here": here, "there": there}
    sketch = Sketch(110, f"{layout} {shown}")
    sketch.track(RAIL)
    sketch.stations(RAIL, here, there)
    sketch.label(MIDDLE - 16, RAIL + 30, _("Single line"))
    sketch.arrow(MIDDLE + 44, RAIL + 25)
    return sketch


@drawing("following-interval")
def interval(here: str, there: str, left: str) -> Sketch:
    sketch = _single_line(
        here, there, _("One left at %(time)s, and the next waits at the station.") % {"time": left}
    )
    sketch.train(LEFT, RAIL, asked=True)
    sketch.label(LEFT, 20, _("May leave at ?"), "start", asked=True)
    sketch.train(170, RAIL)
    sketch.label(224, 20, _("Left at %(time)s") % {"time": left})
    return sketch


@drawing("following-speed")
def speed(here: str, there: str) -> Sketch:
    sketch = _single_line(here, there, _("Two trains follow the first."))
    for place, words in enumerate((unknown_speed(), _("Second train"), _("First train"))):
        sketch.train(20 + 102 * place, RAIL, 1, asked=not place)
        sketch.label(58 + 102 * place, 20, words, asked=not place)
    return sketch


@drawing("following-number")
def number(here: str, there: str, km: int) -> Sketch:
    """No train is drawn, since any number of them would look like the answer."""
    sketch = _single_line(here, there, _("The stations are %(km)s km apart.") % {"km": km})
    sketch.label(MIDDLE, 16, _("%(km)s km") % {"km": km})
    sketch.span(LEFT + 16, RIGHT - 16, 28)
    sketch.label(MIDDLE, RAIL - 10, _("How many following trains?"), asked=True)
    return sketch


@drawing("following-detention")
def detention(here: str, there: str, stood: int) -> Sketch:
    sketch = _single_line(here, there, _("One is standing between the stations."))
    sketch.train(106, RAIL, asked=True)
    sketch.label(MIDDLE, 20, _("Standing for %(minutes)s minutes") % {"minutes": stood}, asked=True)
    return sketch
