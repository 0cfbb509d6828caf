from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from competency.roster.api.duties import DutyPart, DutySerializer, ready_to_show
from competency.roster.models import Duty, Route
from competency.roster.services import cells, copying, rotating, swapping
from core.api import Day, Input, OnePage
from core.staff.access import SIGNED_IN
from core.staff.api.base import EmployeeId, Scoped, Visible
from core.staff.models import Place


class _Filling(Input):
    station = Visible(queryset=Place.objects.stations())
    dry_run = serializers.BooleanField(default=False, help_text="Gives the answer, and saves nothing.")


class Rotation(_Filling):
    employee_ids = serializers.ListField(child=EmployeeId(), source="people", min_length=1, max_length=200)
    pattern = serializers.CharField(max_length=200)
    first_day = Day()
    last_day = Day()


class WeekCopy(_Filling):
    from_day = Day(source="source", help_text="Any day of the week to copy, which begins on Sunday.")
    to_day = Day(source="target", help_text="Any day of the first week to fill.")
    weeks = serializers.IntegerField(min_value=1, max_value=copying.MOST_WEEKS, default=1)


class Swap(Input):
    duty = Visible(queryset=Duty.objects.all())
    other = Visible(queryset=Duty.objects.all())


class RosterCell(Input):
    station = Visible(queryset=Place.objects.stations())
    employee_id = EmployeeId(source="person")
    day = Day()
    parts = serializers.ListField(child=DutyPart(), max_length=4)
    shown = serializers.ListField(
        child=serializers.IntegerField(min_value=1),
        required=False,
        max_length=50,
        help_text="The ids of the active duties that you saw in the cell. If they changed, you get 409.",
    )


class FilledDutySerializer(serializers.Serializer[Any]):
    employee_id = serializers.CharField(source="wanted.person.employee_id")
    day = serializers.DateField(source="wanted.day")
    code = serializers.CharField(source="wanted.code")
    result = serializers.CharField(help_text="`made`, `already_there` or `left_out`.")
    duty = serializers.IntegerField(source="duty.pk", allow_null=True)


class LeftOutSerializer(serializers.Serializer[Any]):
    employee_id = serializers.CharField(source="person.employee_id")
    reason = serializers.CharField()
    message = serializers.CharField()
    days = serializers.ListField(child=serializers.DateField())


class FilledSerializer(serializers.Serializer[Any]):
    made = serializers.IntegerField()
    already_there = serializers.IntegerField()
    left_out = LeftOutSerializer(many=True)
    duties = FilledDutySerializer(source="outcomes", many=True)


class Filling(Scoped[Duty]):
    access = SIGNED_IN
    queryset = Duty.objects.all()
    pagination_class = OnePage
    filter_backends = ()

    @extend_schema(request=Rotation, responses=FilledSerializer)
    @action(detail=False, methods=["post"])
    def rotation(self, request: Request) -> Response:
        """Fills the empty cells of a range of days from a pattern of shift codes."""
        filled = rotating.fill_by_rotation(actor=self.caller, route=Route.API, **Rotation.read(request))
        return Response(FilledSerializer(filled).data)

    @extend_schema(request=WeekCopy, responses=FilledSerializer)
    @action(detail=False, methods=["post"], url_path="copy-week")
    def copy_week(self, request: Request) -> Response:
        """Copies a week's duties and rest days into the empty cells of other weeks."""
        filled = copying.copy_week(actor=self.caller, route=Route.API, **WeekCopy.read(request))
        return Response(FilledSerializer(filled).data)

    @extend_schema(request=Swap, responses=DutySerializer(many=True))
    @action(detail=False, methods=["post"])
    def swap(self, request: Request) -> Response:
        """Gives each of two duties to the other's person, or changes neither."""
        return self._shown(swapping.swap(actor=self.caller, route=Route.API, **Swap.read(request)))

    @extend_schema(request=RosterCell, responses=DutySerializer(many=True))
    @action(detail=False, methods=["post"])
    def cell(self, request: Request) -> Response:
        """Sets what one person does at a station on one day, or changes nothing. No parts clears it."""
        return self._shown(cells.set_cell(actor=self.caller, route=Route.API, **RosterCell.read(request)))

    def _shown(self, duties: list[Duty]) -> Response:
        return self.show_page(ready_to_show(duties), DutySerializer)
