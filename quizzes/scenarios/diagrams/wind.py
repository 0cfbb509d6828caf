from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from quizzes.scenarios.diagrams.drawing import drawing
from quizzes.scenarios.diagrams.sketch import LEFT, MIDDLE, RIGHT, Sketch
from quizzes.scenarios.wording import kmph

RAIL, BETWEEN_LINES = 82, 44
LAYOUTS = {
    "STARTING": gettext_lazy("A double stack train stands at %(here)s, ready to start."),
    "LINE_CLEAR": gettext_lazy("A double stack train waits at %(there)s, facing %(here)s."),
    "MID_SECTION": gettext_lazy(
        "A double stack train is running in mid-section, from %(there)s to %(here)s."
    ),
    "TOWARDS_IT": gettext_lazy(
        "Two lines: a double stack train nears %(here)s on one, "
        "and a coal train faces %(there)s on the other."
    ),
    "ADJACENT_LINE": gettext_lazy(
        "Two lines at %(here)s: a double stack train stands on one, and a coal train nears on the other."
    ),
    "FURTHER_LINE": gettext_lazy(
        "Three lines at %(here)s: an empty one lies between a standing double stack train and a coal train."
    ),
}
# Where the double stack train's rear is, its heading, and how far off any coal train's line is.
PLACES = {
    "STARTING": (LEFT, 1, 0),
    "LINE_CLEAR": (RIGHT, -1, 0),
    "MID_SECTION": (214, -1, 0),
    "TOWARDS_IT": (264, -1, BETWEEN_LINES),
    "ADJACENT_LINE": (190, 1, BETWEEN_LINES),
    "FURTHER_LINE": (190, 1, BETWEEN_LINES + 20),
}


@drawing("wind")
def in_wind(here: str, there: str, movement: str, wind: int) -> Sketch:
    rear, heading, apart = PLACES[movement]
    reading = _("Wind at %(here)s: %(speed)s") % {"here": here, "speed": kmph(wind)}
    nearest = RAIL + apart
    sketch = Sketch(nearest + 44, f"{LAYOUTS[movement] % {'here': here, 'there': there}} {reading}")
    sketch.anemometer(LEFT + 16, 34)
    sketch.label(44, 20, reading, "start")
    sketch.track(RAIL)
    sketch.train(rear, RAIL, body="stack", heading=heading, asked=not apart)
    if apart:
        sketch.label(rear + heading * 54, 42, _("Double stack"))
        sketch.track(nearest)
        sketch.train(LEFT, nearest, body="coal", asked=True)
        sketch.arrow(134, nearest - 15)
        sketch.label(46, nearest + 28, _("Coal train"), "start", asked=True)
    else:
        sketch.arrow(rear + heading * 128, RAIL - 15, heading)
        sketch.label(MIDDLE + (rear + heading * 54 - MIDDLE) * 0.6, RAIL + 28, _("Double stack"), asked=True)
    if apart > BETWEEN_LINES:
        sketch.track(RAIL + 20)
    if heading == -1:
        sketch.stations(nearest, here, there)
    else:
        sketch.station(LEFT + 16, nearest, here)
    return sketch
