"""Each report at an address of its own, so that the schema can name its columns."""

from typing import Any

from django import forms
from django.urls import URLPattern, path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core.api import valid
from core.api.schema import codes_of
from core.pages.fields import DayField
from core.staff.access import caller
from core.staff.fields import PlaceField
from dfcc_training.portal.reports.catalogue import REPORT_READERS, REPORTS, reports_for
from dfcc_training.portal.reports.filters import ReportFilters
from dfcc_training.portal.reports.report import Column, Kind, Report


class ReportPlaceSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    code = serializers.CharField()
    name = serializers.CharField()


class ReportColumnSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    heading = serializers.CharField()


class ListedReportSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(help_text="Its rows are at /api/v1/reports/{key}/.")
    title = serializers.CharField()
    summary = serializers.CharField()
    columns = ReportColumnSerializer(many=True)


class Reports(GenericAPIView[Any]):
    access = REPORT_READERS
    filter_backends = ()

    @extend_schema(operation_id="reports_list", responses=ListedReportSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The reports that the caller may read."""
        reports: Any = reports_for(caller(request))
        page = self.paginate_queryset(reports)
        return self.get_paginated_response(ListedReportSerializer(page, many=True).data)


class ReportRows(GenericAPIView[Any]):
    filter_backends = ()
    report: Report

    def get(self, request: Request) -> Response:
        filters = valid(ReportFilters(request.query_params, user=caller(request), report=self.report))
        rows: Any = self.report.rows(filters.asked())
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(rows), many=True).data)


_FIELDS: dict[Kind, Any] = {
    Kind.TEXT: serializers.CharField,
    Kind.NUMBER: serializers.IntegerField,
    Kind.DAY: serializers.DateField,
    Kind.MOMENT: serializers.DateTimeField,
    Kind.PLACE: ReportPlaceSerializer,
}


def _field(column: Column) -> Any:
    codes = [code for code, _word in column.codes]
    if column.kind == Kind.CHOICES:
        return serializers.ListField(child=serializers.ChoiceField(codes))
    return serializers.ChoiceField(codes, allow_null=True) if codes else _FIELDS[column.kind](allow_null=True)


def _parameter(name: str, field: forms.Field) -> OpenApiParameter:
    kinds = {
        DayField: OpenApiTypes.DATE,
        PlaceField: OpenApiTypes.INT,
        forms.TypedChoiceField: OpenApiTypes.INT,
    }
    return OpenApiParameter(
        name, kinds.get(type(field), OpenApiTypes.STR), enum=codes_of(field), description=field.label or ""
    )


def _route(report: Report) -> URLPattern:
    name = report.key.title().replace("-", "")
    row = type(
        f"{name}RowSerializer", (serializers.Serializer,), {each.key: _field(each) for each in report.columns}
    )
    view: type[APIView] = type(
        name, (ReportRows,), {"report": report, "access": report.roles, "serializer_class": row}
    )
    filters = {**ReportFilters.base_fields, **report.filters}
    schema = extend_schema(
        operation_id=f"reports_{report.key.replace('-', '_')}",
        description=report.summary,
        parameters=[_parameter(*each) for each in filters.items()],
        responses=row(many=True),
    )
    return path(f"reports/{report.key}/", extend_schema_view(get=schema)(view).as_view())


urlpatterns = [path("reports/", Reports.as_view()), *map(_route, REPORTS)]
