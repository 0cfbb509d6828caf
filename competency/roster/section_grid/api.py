from dataclasses import asdict
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.roster.grid.layout import Grid, Row
from competency.roster.rules import Kind, State
from competency.roster.section_grid.queries import grids_in, sections_of
from competency.roster.station_setup.api import DayRange, StationEmptyPost
from core.dates import DAY
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from core.staff.models import Place


class SectionDuty(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    station_code = serializers.CharField(help_text="Not the row's, where the person is away.")
    day = serializers.DateField()
    code = serializers.CharField(allow_blank=True)
    kind = serializers.ChoiceField(Kind.choices)
    starts_at = serializers.DateTimeField()
    ends_at = serializers.DateTimeField()
    status = serializers.ChoiceField(State.choices)
    unconfirmed = serializers.BooleanField()


class SectionRow(serializers.Serializer[Any]):
    station = serializers.IntegerField()
    station_code = serializers.CharField()
    employee_id = serializers.CharField()
    name = serializers.CharField()
    post = serializers.CharField(allow_blank=True)
    is_reliever = serializers.BooleanField()
    joins_on = serializers.DateField(allow_null=True)
    leaves_after = serializers.DateField(allow_null=True)
    duties = SectionDuty(many=True)


class SectionEmptyPost(StationEmptyPost):
    station = serializers.IntegerField()
    station_code = serializers.CharField()


class Sections(Scoped[Place]):
    """A section's roster, as its page shows it."""

    access = SIGNED_IN
    queryset = Place.objects.all()
    filter_backends = ()

    def get_queryset(self) -> QuerySet[Place]:
        return Place.objects.none() if hasattr(self, "swagger_fake_view") else sections_of(self.caller)

    @extend_schema(parameters=[DayRange], responses=SectionRow(many=True))
    @action(detail=True)
    def roster(self, request: Request, **_: Any) -> Response:
        """A row for each person at each station. A reliever has one at home, and one where they work."""
        return self.show_page(
            [_row(grid, row) for grid in self._grids(request) for row in grid.rows], SectionRow
        )

    @extend_schema(parameters=[DayRange], responses=SectionEmptyPost(many=True))
    @action(detail=True, url_path="empty-posts")
    def empty_posts(self, request: Request, **_: Any) -> Response:
        """The unmanned shifts of all its stations, soonest first."""
        posts = [asdict(post) | _station(grid) for grid in self._grids(request) for post in grid.unmanned]
        return self.show_page(sorted(posts, key=lambda post: post["starts_at"]), SectionEmptyPost)

    def _grids(self, request: Request) -> list[Grid]:
        section, asked = self.get_object(), DayRange.read(request)
        days = [asked["since"] + offset * DAY for offset in range((asked["until"] - asked["since"]).days + 1)]
        return [grid for grid, _needs in grids_in(section, days, self.caller)]


def _station(grid: Grid) -> dict[str, Any]:
    return {"station": grid.station.pk, "station_code": grid.station.code}


def _row(grid: Grid, row: Row) -> dict[str, Any]:
    duties = [
        {name: getattr(duty, name) for name in ("day", "code", "kind", "starts_at", "ends_at", "status")}
        | {
            "id": duty.pk,
            "station_code": grid.elsewhere.get(duty.pk, grid.station.code),
            "unconfirmed": duty.pk in grid.unconfirmed,
        }
        for cell in row.cells
        for duty in cell.duties
    ]
    person = {name: getattr(row.person, name) for name in ("employee_id", "name", "post")}
    stay = {name: getattr(row, name) for name in ("is_reliever", "joins_on", "leaves_after")}
    return _station(grid) | person | stay | {"duties": duties}


_router = SimpleRouter()
_router.register("sections", Sections, "section")
urlpatterns = _router.urls
