from datetime import date

from competency.roster.grid.layout import Grid
from competency.roster.grid.queries import grids_of
from competency.roster.models import ROSTER_READERS
from competency.roster.posts.queries import Needs, needs_at
from core.staff.models import Person, Place
from core.staff.models.place import PlaceQuerySet
from core.staff.roles import PlaceKind


def sections_of(user: Person) -> PlaceQuerySet:
    """Those whose whole roster the user may read."""
    return Place.objects.filter(kind=PlaceKind.SECTION).under(user, *ROSTER_READERS)


def stations_in(section: Place) -> list[Place]:
    """In the order in which they were entered, which is usually that of the line."""
    return list(section.children.order_by("pk"))


def grids_in(section: Place, days: list[date], user: Person) -> list[tuple[Grid, Needs]]:
    stations = stations_in(section)
    needs = needs_at(stations)
    return [(grid, needs[grid.station.pk]) for grid in grids_of(stations, days, user, needs)]
