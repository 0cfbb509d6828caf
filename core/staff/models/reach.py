"""Which people a query takes in, whether it is of people or of rows that name one."""

from dataclasses import dataclass, replace

from django.db.models import Q

from core.dates import today
from core.staff.models.place import Appointee
from core.staff.roles import RECORD_READERS, Role


def in_service(path: str = "") -> Q:
    """For people, or for rows that reach one by `path`, such as "person__"."""
    return Q(**{f"{path}left_on__isnull": True}) | Q(**{f"{path}left_on__gte": today()})


def operating(path: str = "") -> Q:
    return ~Q(**{f"{path}post": ""})


@dataclass(frozen=True)
class Reach:
    """Oneself, everyone in some places, and the operating staff in others. None is the whole railway."""

    own: int | None
    places: frozenset[int | None]
    operating_in: frozenset[int | None] = frozenset()

    @property
    def has_all_operating_staff(self) -> bool:
        return None in self.places or None in self.operating_in

    @classmethod
    def to_read(cls, user: Appointee) -> "Reach":
        trainees = [None] if user.holds(Role.PRINCIPAL) else []
        return cls(user.pk, frozenset(user.place_ids(*RECORD_READERS)), frozenset(trainees))

    @classmethod
    def to_find(cls, user: Appointee) -> "Reach":
        """The people whom the user may pick by name: also trainees for an instructor, relief for a roster."""
        reach, trainees = cls.to_read(user), [None] if user.holds(Role.INSTRUCTOR) else []
        units = user.unit_ids(Role.KEEPER, Role.TI)
        return replace(reach, operating_in=reach.operating_in.union(trainees, units))

    def takes_in(self, path: str = "") -> Q:
        """For people, or for rows that reach one by `path`, such as "person__"."""
        if None in self.places:
            return Q(**{f"{path}pk__isnull": False})
        scope = Q(**{f"{path}pk": self.own}) | Q(**{f"{path}place__within": self.places})
        if None in self.operating_in:
            scope |= operating(path)
        elif self.operating_in:
            scope |= operating(path) & Q(**{f"{path}place__within": self.operating_in})
        return scope


EVERYONE = Reach(None, frozenset([None]))
