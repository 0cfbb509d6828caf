from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from quizzes.scenarios.diagrams.drawing import drawing
from quizzes.scenarios.diagrams.sketch import LEFT, MIDDLE, RIGHT, Sketch

RAIL, SIZE = 82, 0.85
# Each block system's name, and where its signals stand between the stations.
SYSTEMS = {
    "ABSOLUTE": (gettext_lazy("Absolute block"), ()),
    "IBS": (gettext_lazy("Intermediate block signalling"), (148,)),
    "AUTOMATIC": (gettext_lazy("Automatic block"), (124, 148, 172)),
}
TAILS = {
    "flag": gettext_lazy("Red flag"),
    "lamp": gettext_lazy("Tail lamp"),
    "board": gettext_lazy("Tail board"),
}


def _section(here: str, there: str, system: str, shown: str) -> Sketch:
    name, signals = SYSTEMS[system]
    layout = _("The section from %(here)s to %(there)s: %(system)s.") % {
        "here": here,
        "there": there,
        "system": name,
    }
    sketch = Sketch(126, f"{layout} {shown}")
    sketch.track(RAIL)
    sketch.stations(RAIL, here, there)
    sketch.label(MIDDLE, RAIL + 30, name)
    for x in signals:
        sketch.signal(x, RAIL)
    sketch.train(LEFT + 4, RAIL, size=SIZE, asked=True)
    return sketch


@drawing("no-brake-van-despatch")
def despatching(here: str, there: str, system: str, night: bool, tail: str, train_ahead: bool) -> Sketch:
    waiting = _("A train with no brake van waits to enter. On its last vehicle: %(tail)s.") % {
        "tail": TAILS[tail]
    }
    ahead = _("Another train is in the section.") if train_ahead else _("No train is in the section.")
    hour = _("It is night.") if night else _("It is daytime.")
    sketch = _section(here, there, system, f"{waiting} {ahead} {hour}")
    sketch.label(LEFT, 18, _("No brake van, no EOTT"), "start", asked=True)
    sketch.label(RIGHT, 18, _("By night") if night else _("By day"), "end")
    sketch.label(LEFT, 42, TAILS[tail], "start")
    sketch.leader(LEFT + 6, 48, RAIL - 19)
    if train_ahead:
        sketch.train(196, RAIL, 1, size=SIZE)
        sketch.label(228, 42, _("Train ahead"))
    return sketch


@drawing("no-brake-van-following")
def following(here: str, there: str, system: str, arrived: bool) -> Sketch:
    shown = (
        _("The train with no brake van is at the far station. Another waits to follow.")
        if arrived
        else _("The train with no brake van is between the stations. Another waits to follow.")
    )
    sketch = _section(here, there, system, shown)
    sketch.label(LEFT, 38, _("Ready to follow"), "start", asked=True)
    sketch.train(250 if arrived else 192, RAIL, 1, size=SIZE)
    sketch.label(RIGHT, 18, _("No brake van, no EOTT"), "end")
    sketch.label(
        RIGHT if arrived else 232,
        38,
        _("Has come in") if arrived else _("On its way"),
        "end" if arrived else "middle",
    )
    return sketch
