from django.utils.translation import gettext as _

from quizzes.scenarios.diagrams.drawing import drawing
from quizzes.scenarios.diagrams.sketch import LEFT, LOCO, MIDDLE, RIGHT, WAGON, Sketch
from quizzes.scenarios.wording import unknown_speed

RAIL, SIZE, MOST_DRAWN = 86, 1.5, 4


@drawing("pushing")
def pushed_train(here: str, there: str, vehicles: int, braked: bool) -> Sketch:
    count = _("Vehicles: %(count)s") % {"count": vehicles}
    brake = _("With a brake") if braked else _("No brake valve or hand brake")
    layout = _("A locomotive at the rear pushes its train from %(here)s towards %(there)s.")
    leading = _("Leading vehicle: %(brake)s.") % {"brake": brake}
    sketch = Sketch(130, f"{layout % {'here': here, 'there': there}} {count}. {leading}")
    drawn = min(vehicles, MOST_DRAWN)
    rear = MIDDLE - (LOCO + WAGON * drawn) * SIZE / 2
    front = 2 * MIDDLE - rear
    sketch.track(RAIL)
    sketch.stations(RAIL, here, there)
    sketch.train(rear, RAIL, drawn, size=SIZE, pushed=True, shortened=vehicles > drawn)
    sketch.label(LEFT, 20, unknown_speed(), "start", asked=True)
    sketch.arrow(MIDDLE + 66, RAIL + 23)
    sketch.label(front - 24 if braked else RIGHT, 20, brake, "middle" if braked else "end")
    sketch.leader(front - 24, 27, RAIL - 33)
    sketch.label(MIDDLE, RAIL + 28, count)
    return sketch
