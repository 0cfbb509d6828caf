from collections.abc import Collection
from typing import Any, Protocol, Self

from django.core.exceptions import EmptyResultSet
from django.db import models
from django.db.models import Lookup, Q

from core.audit.models import Ledgered
from core.compiled import among, compiled
from core.staff.roles import PlaceKind, Role
from core.text import in_language


class Appointee(Protocol):
    """What a row scope asks of a person. `Person` depends on places and appointments, so they name this."""

    @property
    def pk(self) -> int: ...

    def holds(self, *roles: Role) -> bool: ...

    def place_ids(self, *roles: Role) -> list[int | None]: ...

    def unit_ids(self, *roles: Role) -> list[int]: ...


@models.ForeignObject.register_lookup
@models.IntegerField.register_lookup
class Within(Lookup[Any]):
    """`place__within=ids` is one of these places, or one below them.

    None among them is the whole railway. As the argument of a compiled query, it matches nothing.
    """

    lookup_name = "within"
    prepare_rhs = False

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        column, values = self.process_lhs(compiler, connection)
        if not self.rhs:
            raise EmptyResultSet
        if isinstance(self.rhs, Collection) and None in self.rhs:
            return f"{column} IS NOT NULL", [*values]
        test, ids = among(self.rhs, connection)
        below = f"""WITH RECURSIVE below (id) AS (
            SELECT id FROM staff_place WHERE id {test}
            UNION SELECT child.id FROM staff_place child JOIN below ON child.parent_id = below.id
        ) SELECT id FROM below"""
        # As an array it is worked out first, so PostgreSQL can use an index on the column, even beside an OR.
        found = f"= ANY(ARRAY({below}))" if connection.vendor == "postgresql" else f"IN ({below})"
        return f"{column} {found}", [*values, ids]


class PlaceQuerySet(models.QuerySet["Place"]):
    def stations(self) -> Self:
        return self.filter(kind=PlaceKind.STATION)

    def within(self, place_ids: Collection[int | None]) -> Self:
        return self.filter(pk__within=place_ids)

    def under(self, user: Appointee, *roles: Role) -> Self:
        """The places over which the user holds one of these roles."""
        return self.within(user.place_ids(*roles))

    def visible_to(self, user: Appointee) -> Self:
        # Trainees come from every unit.
        if user.holds(Role.PRINCIPAL, Role.INSTRUCTOR):
            return self.all()
        return self.under(user, *Role)

    def search(self, text: str) -> Self:
        return self.filter(Q(code__icontains=text) | Q(name__mentions=text) | Q(name_hi__mentions=text))


class Place(Ledgered):
    kind = models.CharField(max_length=12, choices=PlaceKind)
    parent = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="children")
    # A station's code, or the letters with which an institute's certificate numbers begin.
    code = models.CharField(max_length=12, blank=True)
    name = models.CharField(max_length=120)
    name_hi = models.CharField(max_length=120, blank=True)
    # The one institute that goes on issuing once it is commissioned: SR 93(1)/1(a).
    is_dfccil_institute = models.BooleanField(default=False)

    objects = PlaceQuerySet.as_manager()

    class Meta:
        ordering = ["name", "id"]
        constraints = [
            models.UniqueConstraint(fields=["kind", "code"], condition=~Q(code=""), name="place_code_once"),
            models.CheckConstraint(
                condition=Q(kind__in=[PlaceKind.CORRIDOR, PlaceKind.INSTITUTE], parent__isnull=True)
                | Q(kind__in=[PlaceKind.UNIT, PlaceKind.SECTION, PlaceKind.STATION], parent__isnull=False),
                name="place_has_its_parent",
            ),
        ]

    def __str__(self) -> str:
        return place_title(self.kind, self.code, self.name, self.name_hi)

    @property
    def lineage(self) -> list["Place"]:
        """This place and those above it. A corridor holds no role, so it is not fetched."""
        if self.kind == PlaceKind.STATION and self.parent_id and not Place.parent.is_cached(self):
            [self.parent] = with_those_above(self.parent_id)
        above = self.parent if self.kind in (PlaceKind.STATION, PlaceKind.SECTION) else None
        return [self, *(above.lineage if above else [])]

    def enclosing(self, kind: PlaceKind) -> "Place | None":
        return next((place for place in self.lineage if place.kind == kind), None)


def place_title(kind: str, code: str, name: str, name_hi: str) -> str:
    name = in_language(name, name_hi) if name_hi else name
    return f"{name} ({code})" if kind == PlaceKind.STATION else name


@compiled
def with_those_above(pk: int) -> models.QuerySet[Place]:
    return Place.objects.filter(pk=pk).select_related("parent__parent").order_by()


def lineage_ids(place: Place | None) -> list[int]:
    return [each.pk for each in place.lineage] if place else []
