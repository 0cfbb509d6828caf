from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from competency.roster.duties.api import RosterActions
from competency.roster.duties.serializers import DutyPart, DutySerializer
from competency.roster.grid import services
from competency.roster.models import Route
from core.api import Day, Input
from core.staff.api.base import EmployeeId, Visible
from core.staff.models import Place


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


class Cells(RosterActions):
    @extend_schema(request=RosterCell, responses=DutySerializer(many=True))
    @action(detail=False, methods=["post"])
    def cell(self, request: Request) -> Response:
        """Sets what one person does at a station on one day, or changes nothing. No parts clears it."""
        return self.show_duties(
            services.set_cell(actor=self.caller, route=Route.API, **RosterCell.read(request))
        )
