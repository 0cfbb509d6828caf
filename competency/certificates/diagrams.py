"""The pictures for the scenario on SR 93(1)/1."""

from django.utils.translation import gettext as _

from quizzes.scenarios.diagrams.drawing import drawing
from quizzes.scenarios.diagrams.sketch import LEFT, RIGHT, Sketch


@drawing("extension-route")
def signatures(grade: str | None) -> Sketch:
    """A paper stands for each step, since the number of examiners is part of the answer."""
    sketch = Sketch(
        96,
        _("A person is due for the refresher. Who examines, and who countersigns, is not given."),
    )
    sketch.person(44, 44)
    sketch.label(44, 66, f"SM · {grade}" if grade else "MTS")
    for x, step in ((152, _("Examines")), (264, _("Countersigns"))):
        sketch.arrow(x - 55, 28)
        sketch.paper(x, 44, asked=True)
        sketch.label(x, 66, step)
        sketch.label(x, 86, _("Who?"), asked=True)
    return sketch


def _timeline(event: str, day: str, period: str) -> Sketch:
    description = _("A line of time. %(event)s: %(day)s. It ends on a day that is not given.")
    sketch = Sketch(96, description % {"event": event, "day": day})
    sketch.paper(LEFT + 16, 44)
    sketch.label(LEFT, 66, event, "start")
    sketch.label(LEFT, 86, day, "start")
    sketch.label(170, 20, period)
    sketch.span(44, RIGHT - 16, 34, asked=True)
    sketch.label(RIGHT, 66, _("Up to which day?"), "end", asked=True)
    return sketch


@drawing("certificate-period")
def certificate(issued_on: str) -> Sketch:
    return _timeline(_("Certificate issued"), issued_on, _("Longest validity"))


@drawing("extension-period")
def extension(last_day: str) -> Sketch:
    return _timeline(_("Own validity ends"), last_day, _("Longest extension"))
