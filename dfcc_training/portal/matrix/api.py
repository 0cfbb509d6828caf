from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from competency.requirements.clearance import LineState
from core.api import Day, Input, valid
from core.staff.access import caller
from core.staff.posts import Cadre
from core.staff.roles import RECORD_READERS
from dfcc_training.portal.matrix.forms import MatrixFilters
from dfcc_training.portal.matrix.queries import Row, matrix_of
from dfcc_training.portal.matrix.registers import watch_of


class MatrixQuestion(Input):
    place = serializers.IntegerField(required=False, help_text="A station, section or unit.")
    on = Day(required=False, help_text="By default, today.")
    cadre = serializers.ChoiceField(Cadre.values, required=False, allow_blank=True)
    q = serializers.CharField(required=False, allow_blank=True, help_text="Part of a name or employee ID.")
    status = serializers.ChoiceField(LineState.values, required=False, help_text="Of any one cell.")
    sort = serializers.CharField(required=False, help_text="`name` or a topic. By default, what ends first.")


class MatrixCell(serializers.Serializer[Any]):
    topic = serializers.CharField(source="line.topic.code")
    name = serializers.CharField(source="line.topic.label")
    status = serializers.ChoiceField(LineState.values, source="line.state")
    mode = serializers.CharField(source="line.mode")
    reason = serializers.CharField(source="line.reason", allow_null=True)
    last_day = serializers.DateField(source="line.last_day", allow_null=True)
    since = serializers.DateField(allow_null=True, help_text="From when it has not been met.")
    signed_on = serializers.DateField(allow_null=True, help_text="For one that has no end.")


class MatrixRegisters(serializers.Serializer[Any]):
    counselled_on = serializers.DateField(allow_null=True)
    assessed_on = serializers.DateField(allow_null=True)
    items_not_met = serializers.IntegerField(allow_null=True, help_text="In the last assessment.")
    open_actions = serializers.IntegerField(help_text="Of the development plan.")
    to_acknowledge = serializers.IntegerField(help_text="Slips and circulars.")
    safety_category = serializers.CharField(allow_null=True, help_text="Only for an officer over the person.")
    counselling_due_on = serializers.DateField(allow_null=True, help_text="Likewise.")


class MatrixRow(serializers.Serializer[Any]):
    person = serializers.IntegerField(source="person.pk")
    employee_id = serializers.CharField(source="person.employee_id")
    name = serializers.CharField(source="person.name")
    post = serializers.CharField()
    place = serializers.IntegerField(source="place.pk", allow_null=True)
    status = serializers.CharField(source="state", help_text="`not_cleared`, `warning` or `valid`.")
    ends_first = serializers.CharField(source="first.line.topic.code", allow_null=True)
    cells = serializers.SerializerMethodField(help_text="One for each thing that the person needs.")
    registers = serializers.SerializerMethodField(help_text="They never alter the status.")

    @extend_schema_field(MatrixRegisters)
    def get_registers(self, row: Row) -> Any:
        return MatrixRegisters(self.context["watch"][row.person.pk]).data

    @extend_schema_field(MatrixCell(many=True))
    def get_cells(self, row: Row) -> Any:
        return MatrixCell(list(row.cells.values()), many=True).data


class MatrixRows(generics.GenericAPIView[Any]):
    access = RECORD_READERS
    serializer_class = MatrixRow
    filter_backends = []

    @extend_schema(operation_id="matrix_list", parameters=[MatrixQuestion], responses=MatrixRow(many=True))
    def get(self, request: Request) -> Response:
        """The competence matrix of the caller's places."""
        filters = valid(MatrixFilters(MatrixQuestion.read(request), user=caller(request)))
        asked = filters.asked()
        rows: Any = matrix_of(asked).listed(asked.status, filters.cleaned_data["sort"])
        page = list(self.paginate_queryset(rows) or ())
        context = {"watch": watch_of(asked, page)}
        return self.get_paginated_response(MatrixRow(page, many=True, context=context).data)


urlpatterns = [path("matrix/", MatrixRows.as_view(), name="matrix")]
