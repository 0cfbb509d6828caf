from typing import Any, TypeVar

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core.api import valid
from core.api.schema import parameters_of
from core.staff.access import caller
from quizzes.analysis import heat, questions, serializers
from quizzes.analysis.filters import CellFilters, MapFilters, PaperFilters, ReportFilters
from quizzes.analysis.permissions import MAP_READERS, mapped_places
from quizzes.bank.models import APPROVERS, QuestionVersion
from quizzes.rulebook.models import Rule

F = TypeVar("F", bound=PaperFilters)


def _read(kind: type[F], request: Request) -> F:
    return valid(kind(request.query_params))


def _takes(kind: type[PaperFilters], **details: Any) -> Any:
    return extend_schema(parameters=parameters_of(kind), **details)


@_takes(MapFilters)
class HeatMap(generics.ListAPIView[Any]):
    """The share of right answers for each rule at each station or section. What is withheld is null."""

    access = MAP_READERS
    serializer_class = serializers.HeatCellSerializer
    filter_backends = []

    def get_queryset(self) -> Any:
        return _read(MapFilters, self.request).cells(caller(self.request))


@_takes(CellFilters)
class Clauses(HeatMap):
    """One cell of the heat map, by clause."""

    serializer_class = serializers.ClauseFigureSerializer  # type: ignore[assignment]

    def get_queryset(self) -> Any:
        reader = caller(self.request)
        place = get_object_or_404(mapped_places(reader), pk=self.kwargs["place_id"], kind__in=heat.PLACE_OF)
        rule = get_object_or_404(Rule.objects.visible_to(reader), pk=self.kwargs["rule_id"])
        return heat.clauses(reader, _read(CellFilters, self.request).selection, rule, place)


@_takes(ReportFilters)
class QuestionStatistics(generics.ListAPIView[Any]):
    """Each question version that has been answered, likely wrong keys first."""

    access = APPROVERS
    serializer_class = serializers.QuestionStatisticsSerializer
    filter_backends = []

    def get_queryset(self) -> Any:
        return _read(ReportFilters, self.request).reports(caller(self.request))


@_takes(PaperFilters, responses=serializers.QuestionSpreadSerializer)
class QuestionSpread(APIView):
    access = APPROVERS

    def get(self, request: Request, pk: int) -> Response:
        """One question version, with what its candidates answered."""
        reader = caller(request)
        version = get_object_or_404(QuestionVersion.objects.visible_to(reader), pk=pk)
        report = questions.report(reader, _read(PaperFilters, request).selection, version)
        return Response(serializers.QuestionSpreadSerializer(report).data)


urlpatterns = [
    path("heat-map/", HeatMap.as_view()),
    path("heat-map/places/<int:place_id>/rules/<int:rule_id>/", Clauses.as_view()),
    path("question-statistics/", QuestionStatistics.as_view()),
    path("question-statistics/<int:pk>/", QuestionSpread.as_view()),
]
