from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from competency.roster.duties.api import RosterActions
from competency.roster.duties.serializers import LeftOutSerializer
from competency.roster.models import Route
from competency.roster.rotation import week_copy
from competency.roster.rotation.services import fill_by_rotation
from core.api import Day, Input
from core.staff.api.base import EmployeeId, Visible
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
    weeks = serializers.IntegerField(min_value=1, max_value=week_copy.MOST_WEEKS, default=1)


class FilledDutySerializer(serializers.Serializer[Any]):
    employee_id = serializers.CharField(source="wanted.person.employee_id")
    day = serializers.DateField(source="wanted.day")
    code = serializers.CharField(source="wanted.code")
    result = serializers.CharField(help_text="`made`, `already_there` or `left_out`.")
    duty = serializers.IntegerField(source="duty.pk", allow_null=True)


class FilledSerializer(serializers.Serializer[Any]):
    made = serializers.IntegerField()
    already_there = serializers.IntegerField()
    left_out = LeftOutSerializer(many=True)
    duties = FilledDutySerializer(source="outcomes", many=True)


class Rotations(RosterActions):
    @extend_schema(request=Rotation, responses=FilledSerializer)
    @action(detail=False, methods=["post"])
    def rotation(self, request: Request) -> Response:
        """Fills the empty cells of a range of days from a pattern of shift codes."""
        filled = fill_by_rotation(actor=self.caller, route=Route.API, **Rotation.read(request))
        return Response(FilledSerializer(filled).data)

    @extend_schema(request=WeekCopy, responses=FilledSerializer)
    @action(detail=False, methods=["post"], url_path="copy-week")
    def copy_week(self, request: Request) -> Response:
        """Copies a week's duties and rest days into the empty cells of other weeks."""
        filled = week_copy.copy_week(actor=self.caller, route=Route.API, **WeekCopy.read(request))
        return Response(FilledSerializer(filled).data)
