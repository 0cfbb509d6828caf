"""What a feature brings to the walks through every route and every page.

A module here may define `arguments(world, named)`, which says which record follows each part of an address,
and `scene(tour, world)`, which opens the pages that take some steps to reach.
"""

from dataclasses import dataclass
from importlib import import_module
from pkgutil import iter_modules


@dataclass(frozen=True)
class Common:
    """An argument that belongs to no unit, such as a rule or a course."""

    value: object


def each(name):
    modules = (import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__))
    return [getattr(module, name) for module in modules if hasattr(module, name)]
