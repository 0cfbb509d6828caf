from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from quizzes.scenarios.diagrams.drawing import drawing
from quizzes.scenarios.diagrams.sketch import LEFT, MIDDLE, Sketch

NEXT_LINE = {
    "STOPS_NEXT_LINE": gettext_lazy("Adjacent line: trains have to stop"),
    "MAY_FOUL_NEXT_LINE": gettext_lazy("Adjacent line: may be infringed"),
    "CLEAR_OF_NEXT_LINE": gettext_lazy("Adjacent line: away from the work"),
}


def _at_the_site(sketch: Sketch, rail: int, words: str) -> None:
    sketch.train(76, rail, asked=True)
    sketch.work_site(216, rail)
    sketch.label(MIDDLE, rail + 28, words)


@drawing("material-in-station")
def in_station(here: str) -> Sketch:
    sketch = Sketch(
        136, _("A material train stands at its work site, on one line of station %(here)s.") % {"here": here}
    )
    sketch.label(MIDDLE, 20, _("Station section"))
    sketch.track(34)
    sketch.track(92, 56, 264)
    sketch.points(20, 34, 56, 92)
    sketch.points(300, 34, 264, 92)
    sketch.station(68, 92, here)
    _at_the_site(sketch, 92, _("Material train"))
    return sketch


@drawing("material-in-section")
def in_section(here: str, there: str, work: str) -> Sketch:
    layout = _("Two lines run between %(here)s and %(there)s. A material train is at work on one.")
    sketch = Sketch(130, f"{layout % {'here': here, 'there': there}} {NEXT_LINE[work]}")
    sketch.label(MIDDLE, 20, NEXT_LINE[work])
    sketch.track(34)
    sketch.track(86)
    sketch.stations(86, here, there)
    _at_the_site(sketch, 86, _("Material train"))
    return sketch


@drawing("material-finished")
def finished(here: str, there: str) -> Sketch:
    """Where it is bound is left out, since that station is the answer."""
    layout = _("A material train stands at its work site, between %(here)s and %(there)s.")
    sketch = Sketch(110, layout % {"here": here, "there": there})
    sketch.label(MIDDLE, 20, _("Whose permission to leave?"), asked=True)
    sketch.track(66)
    sketch.stations(66, here, there)
    _at_the_site(sketch, 66, _("Work finished"))
    return sketch


@drawing("material-arrived")
def arrived(here: str, there: str, counter_failed: bool) -> Sketch:
    counter = _("Axle counter: failed") if counter_failed else _("Axle counter: clear")
    layout = _("A material train stands at %(here)s, back from the section towards %(there)s.")
    sketch = Sketch(110, f"{layout % {'here': here, 'there': there}} {counter}")
    sketch.track(66)
    sketch.stations(66, here, there)
    sketch.train(114, 66, heading=-1, asked=True)
    sketch.label(LEFT, 20, _("Material train"), "start")
    sketch.axle_counter(170, 66)
    sketch.label(170, 94, counter)
    return sketch
