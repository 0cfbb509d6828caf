"""A paper keeps only a drawing's name and its few values. The picture is made when it is shown.

So a drawing keeps its name and its arguments for as long as papers hold them.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ParamSpec

from django.utils import translation
from django.utils.safestring import SafeString

from quizzes.scenarios.diagrams.sketch import Sketch

Values = ParamSpec("Values")
# A drawing's name, then its arguments, as JSON holds them.
Diagram = list[Any]
_drawings: dict[str, Callable[..., Sketch]] = {}


@dataclass(frozen=True)
class Picture:
    svg: SafeString
    # What it shows, for someone who cannot see it.
    text: str


def drawing(name: str) -> Callable[[Callable[Values, Sketch]], Callable[Values, Diagram]]:
    """Calling the decorated function draws nothing: it gives the `Diagram` to keep."""

    def register(draw: Callable[Values, Sketch]) -> Callable[Values, Diagram]:
        if _drawings.setdefault(name, draw) is not draw:
            raise ValueError(f"Two drawings have the name {name}")

        def keep(*values: Values.args, **named: Values.kwargs) -> Diagram:
            if named:
                raise TypeError(f"The drawing {name} takes its values by position")
            return [name, *values]

        return keep

    return register


def picture(diagram: Diagram | None, language: str | None = None) -> Picture | None:
    """A question has none. Nor has a scenario on an older paper, or one whose app has been removed."""
    if not diagram or diagram[0] not in _drawings:
        return None
    name, *values = diagram
    with translation.override(language or translation.get_language()):
        sketch = _drawings[name](*values)
        # Sketch escapes every word.
        return Picture(SafeString(sketch.svg()), sketch.description)
