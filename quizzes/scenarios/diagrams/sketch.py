"""The parts of a line, from which every diagram is drawn. A `y` is the level of the rail that a part is on.

All is drawn in the colour of the text around it, so one SVG serves light, dark and print with no style sheet.
"""

from html import escape
from typing import Literal

from django.utils.translation import get_language
from django_stubs_ext import StrOrPromise

WIDTH, MIDDLE, LEFT, RIGHT = 320, 160, 6, 314
LOCO, WAGON = 42, 33
_SOLID = ' fill="currentColor" stroke="none"'
_TINTED = ' fill="currentColor" fill-opacity=".18"'
_FAINT = ' stroke-opacity=".5"'
_BODIES = {
    "wagon": "M2-7v-13h30v13zm10 0v-13m10 0v13",
    "stack": "M2-7v-22h30v22zm0-11h30",
    "coal": "M5-7 2-19h30L29-7zM5-19q12-9 24 0",
}
Body = Literal["wagon", "stack", "coal"]
Anchor = Literal["start", "middle", "end"]


def _path(outline: str, paint: str = "") -> str:
    return f'<path d="{outline}"{paint}/>'


def _ring(x: float, y: float, radius: float, paint: str = "") -> str:
    return f'<circle cx="{x}" cy="{y}" r="{radius}"{paint}/>'


def _wheels(*places: int) -> str:
    return "".join(_ring(x, -3.6, 2.6) for x in places)


_LOCO = (
    _path("M1-7v-13l4-7h32l4 7v13zM7-24l-3 6h8v-6zm23 0v6h8l-3-6z", f'{_SOLID} fill-rule="evenodd"')
    + _path("m22-27-4-4 5-3m-4 0h8")
    + _wheels(7, 14, 28, 35)
)


class Sketch:
    def __init__(self, height: int, description: StrOrPromise) -> None:
        self.height, self.description = height, str(description)
        self._shapes: list[str] = []
        self._labels: list[str] = []

    def svg(self) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" class="diagram" viewBox="0 0 {WIDTH} {self.height}" '
            f'role="img" lang="{get_language()}" aria-label="{escape(self.description)}">'
            '<g fill="none" stroke="currentColor" stroke-width="1.4" stroke-linejoin="round">'
            f"{''.join(self._shapes)}</g>"
            f'<g fill="currentColor" font-size="14" text-anchor="middle">{"".join(self._labels)}</g></svg>'
        )

    def _put(self, x: float, y: float, shapes: str, *, asked: bool = False, scale: str = "") -> None:
        """`asked` marks what the question is about."""
        mark, scaled = ' class="asked-about"' if asked else "", f" scale({scale})" if scale else ""
        self._shapes.append(f'<g transform="translate({x} {y}){scaled}"{mark}>{shapes}</g>')

    def label(
        self, x: float, y: float, words: StrOrPromise, anchor: Anchor = "middle", *, asked: bool = False
    ) -> None:
        mark = ' class="asked-about" font-weight="600"' if asked else ""
        self._labels.append(f'<text x="{x}" y="{y}" text-anchor="{anchor}"{mark}>{escape(str(words))}</text>')

    def leader(self, x: float, top: float, bottom: float) -> None:
        """Joins a label to its part."""
        self._put(x, top, _path(f"M0 0v{bottom - top}", _FAINT))

    def arrow(self, x: float, y: float, heading: int = 1) -> None:
        self._put(x, y, _path("M-11 0h22m-5-5 5 5-5 5"), scale=f"{heading} 1")

    def span(self, start: float, end: float, y: float, *, asked: bool = False) -> None:
        """A distance or a time. Its break says that it cannot be measured off the picture."""
        half = (end - start) / 2 - 4
        outline = f"M0-5V5M0 0h{half}m-3 6 6-12m2 12 6-12m-3 6h{half}m0-5V5"
        self._put(start, y, _path(outline), asked=asked)

    def track(self, y: float, start: float = LEFT, end: float = RIGHT) -> None:
        sleepers = _path(f"M2 3h{end - start - 2}", f'{_FAINT} stroke-width="4" stroke-dasharray="1.2 7"')
        self._put(start, y, _path(f"M0 0h{end - start}") + sleepers)

    def gap(self, x: float, y: float) -> None:
        """Where a length of line is left out."""
        self._put(x, y, _path("m-8 8 6-16M2 8l6-16"))

    def points(self, x: float, y: float, to_x: float, to_y: float) -> None:
        """The points lie at `x`, and lead to another line. How they are set is not shown."""
        self._put(x, y, _path(f"M0 0 {to_x - x} {to_y - y}") + _ring(0, 0, 3.5, _SOLID))

    def route(self, *corners: tuple[float, float]) -> None:
        """The way that a train is to go, which ends towards the right."""
        way = " ".join(f"{x} {y}" for x, y in corners)
        self._put(0, 0, _path(f"M{way}m-8-7 8 7-8 7", ' stroke-width="3.5"'), asked=True)

    def station(self, x: float, y: float, name: str) -> None:
        self._put(x, y, _path("M-15 38V18L0 10l15 8v20z", _TINTED))
        self.label(x, y + 33, name)

    def stations(self, y: float, here: str, there: str) -> None:
        self.station(LEFT + 16, y, here)
        self.station(RIGHT - 16, y, there)

    def signal(self, x: float, y: float) -> None:
        """It shows no aspect, which might answer the question."""
        post = _path("M0 0v-18m-5-5a5 5 0 0 0 10 0v-9a5 5 0 0 0-10 0z")
        self._put(x, y, post + _ring(0, -23.5, 2.2, _SOLID) + _ring(0, -31, 2.2, _SOLID))

    def board(self, x: float, y: float, legend: str) -> None:
        self._put(x, y, _path("M0 0v-18m-29 0v-22h58v22z"), asked=True)
        self.label(x, y - 24, legend, asked=True)

    def work_site(self, x: float, y: float) -> None:
        stripes = _path("m-13-14 6-10h5l-6 10zm11 0 6-10h5l-6 10z", _SOLID)
        self._put(x, y, _path("M-9 0v-14M9 0v-14m-24 0v-10h30v10z") + stripes)

    def axle_counter(self, x: float, y: float) -> None:
        self._put(
            x,
            y,
            _path("M0 0v-8m-8 0v-12H8v12z", _TINTED)
            + _ring(-3, -14, 1.5, _SOLID)
            + _ring(3, -14, 1.5, _SOLID),
        )

    def padlock(self, x: float, y: float) -> None:
        self._put(x, y, _path("M-4-16v-4a4 4 0 0 1 8 0v4") + _path("M-7-7v-10H7v10z", _SOLID))

    def anemometer(self, x: float, y: float) -> None:
        cups = _path("M-9-26a4 4 0 0 0 0 8zM9-26a4 4 0 0 1 0 8z", _SOLID)
        self._put(x, y, _path("M-5 0H5M0 0v-25m-9 3H9") + cups)

    def person(self, x: float, y: float) -> None:
        self._put(x, y, _ring(0, -28, 6.5, _SOLID) + _path("M-11 0v-12q0-7 7-7h8q7 0 7 7V0z", _SOLID))

    def paper(self, x: float, y: float, *, asked: bool = False) -> None:
        self._put(x, y, _path("M-13 0v-34H5l8 8V0zm6-23H5m-12 7H7M-7-8q3-5 5 0t9-1", _TINTED), asked=asked)

    def train(
        self,
        rear: float,
        y: float,
        wagons: int = 2,
        *,
        body: Body = "wagon",
        heading: int = 1,
        size: float = 1,
        pushed: bool = False,
        shortened: bool = False,
        asked: bool = False,
    ) -> None:
        """A `heading` of -1 runs to the left. If `shortened`, dots stand in for the second wagon and more."""
        wagon = _path(_BODIES[body], _TINTED) + _path("M0-9h2m30 0h2") + _wheels(9, 25)
        dots = "".join(_ring(x, -13, 1.6, _SOLID) for x in (9, 17, 25))
        placed = [
            (LOCO * pushed + WAGON * place, dots if shortened and place == 1 else wagon)
            for place in range(wagons)
        ]
        placed.append((0 if pushed else WAGON * wagons, _LOCO))
        shapes = "".join(f'<g transform="translate({x})">{vehicle}</g>' for x, vehicle in placed)
        self._put(rear, y, shapes, asked=asked, scale=f"{heading * size} {size}")
