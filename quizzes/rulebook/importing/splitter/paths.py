"""The best way through a run of choices, where a later one can show that an earlier one was wrong."""

from collections.abc import Callable, Hashable, Iterable
from heapq import nlargest
from typing import Any, TypeVar

State = TypeVar("State", bound=Hashable)
Step = TypeVar("Step")
Choice = TypeVar("Choice")
_KEPT_OPEN = 12


def best_path(
    start: State,
    steps: Iterable[Step],
    moves: Callable[[State, Step], Iterable[tuple[float, State, Choice]]],
    ending: Callable[[State], float] = lambda _state: 0,
) -> list[Choice]:
    """A choice for each step. `moves` gives those open, each with its gain and the state that it leads to."""
    paths: dict[State, tuple[float, Any]] = {start: (0, None)}
    for step in steps:
        longer: dict[State, tuple[float, Any]] = {}
        for state, (score, trail) in paths.items():
            for gain, after, choice in moves(state, step):
                if after not in longer or longer[after][0] < score + gain:
                    longer[after] = score + gain, (trail, choice)
        paths = dict(nlargest(_KEPT_OPEN, longer.items(), key=lambda path: path[1][0]))
    trail, choices = paths[max(paths, key=lambda state: paths[state][0] + ending(state))][1], []
    while trail:
        trail, choice = trail
        choices.append(choice)
    return choices[::-1]
