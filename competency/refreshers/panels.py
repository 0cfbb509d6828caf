"""What a feature adds to the course's page."""

from typing import Any, NamedTuple


class Button(NamedTuple):
    label: str
    url: str


class Panel(NamedTuple):
    # Included with `course`, `user`, and `context` under the name `panel`. Empty for buttons alone.
    template: str = ""
    context: Any = None
    # The page's main button, while this is the course's present stage. Otherwise it goes under More actions.
    button: Button | None = None
    more: tuple[Button, ...] = ()
