"""Who may see which figures."""

from core.staff.authority import lacking
from core.staff.models import Person, Place
from core.staff.models.place import PlaceQuerySet
from core.staff.roles import Role
from quizzes.bank.models import APPROVERS
from quizzes.keys import check_open_to

MAP_READERS = (Role.TI, Role.PRINCIPAL, Role.INSTRUCTOR, Role.SAFETY)


def check_reader(reader: Person, roles: tuple[Role, ...]) -> None:
    if not reader.holds(*roles):
        raise lacking(*roles)
    check_open_to(reader)


def mapped_places(reader: Person) -> PlaceQuerySet:
    """An institute teaches every unit. Another role, such as keeping a roster, widens nothing."""
    visible = Place.objects.visible_to(reader)
    return visible if reader.holds(*APPROVERS) else visible.under(reader, *MAP_READERS)
