"""No speed is written on these, since one that is given may also be the answer."""

from django.utils.translation import gettext as _

from quizzes.scenarios.diagrams.drawing import drawing
from quizzes.scenarios.diagrams.sketch import LEFT, MIDDLE, Sketch
from quizzes.scenarios.wording import unknown_speed

OTHER, RAIL, POINTS, JOINS = 36, 82, 150, 226


def _junction(description: str, words: str, *, turning: bool, crossover: bool = False) -> Sketch:
    sketch = Sketch(126, description)
    sketch.track(RAIL)
    sketch.track(OTHER, LEFT if crossover else JOINS)
    sketch.points(POINTS, RAIL, JOINS, OTHER)
    way = ((POINTS, RAIL), (JOINS, OTHER), (290, OTHER)) if turning else ((290, RAIL),)
    sketch.route((122, RAIL), *way)
    sketch.train(LEFT, RAIL)
    sketch.label(MIDDLE, RAIL + 30, words)
    return sketch


@drawing("turnout")
def turnout(here: str, facing: bool) -> Sketch:
    words = _("Non-interlocked facing points") if facing else _("Interlocked crossover")
    layout = _("At %(here)s, a train's route leaves the straight for another line.") % {"here": here}
    sketch = _junction(f"{layout} {words}", words, turning=True, crossover=not facing)
    sketch.station(LEFT + 16, RAIL, here)
    sketch.label(LEFT, 22, unknown_speed(), "start", asked=True)
    return sketch


def _clamped(layout: str, *, turning: bool) -> Sketch:
    words = _("Clamped and padlocked")
    sketch = _junction(f"{layout} {words}", words, turning=turning)
    sketch.padlock(POINTS - 6, RAIL)
    return sketch


@drawing("clamped-in-yard")
def in_yard(here: str, number: str | None) -> Sketch:
    """Every turnout is drawn at one angle."""
    layout = (
        _("In the yard at %(here)s, a train's route takes a 1 in %(number)s turnout.")
        if number
        else _("In the yard at %(here)s, a train's route runs straight over the points.")
    )
    sketch = _clamped(layout % {"here": here, "number": number}, turning=bool(number))
    sketch.station(LEFT + 16, RAIL, here)
    sketch.label(LEFT, 22, _("Station yard"), "start")
    if number:
        sketch.label(JOINS - 10, 68, _("1 in %(number)s") % {"number": number}, "start")
    return sketch


@drawing("clamped-in-section")
def in_section(here: str, there: str) -> Sketch:
    layout = _("Between %(here)s and %(there)s, a train's route runs straight over the points.")
    sketch = _clamped(layout % {"here": here, "there": there}, turning=False)
    sketch.stations(RAIL, here, there)
    sketch.label(LEFT, 22, _("Mid-section"), "start")
    return sketch
