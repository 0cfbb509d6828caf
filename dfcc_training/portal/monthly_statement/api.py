from typing import Any

from django.urls import path
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter
from rest_framework.views import APIView

from core.api import valid
from core.staff.access import caller
from core.staff.api.base import Scoped
from core.staff.posts import Cadre
from core.staff.roles import RECORD_READERS
from dfcc_training.portal.monthly_statement import serializers, services
from dfcc_training.portal.monthly_statement.figures import Figure
from dfcc_training.portal.monthly_statement.forms import NameFilters, StatementFilters
from dfcc_training.portal.monthly_statement.models import SignedStatement

_WHICH = [
    OpenApiParameter("month", str, description="YYYY-MM. By default, the present month."),
    OpenApiParameter("place", int, description="By default, all that the caller reads in the register."),
]
_LIVE = OpenApiParameter("live", bool, description="The registers' figures, though the month is signed.")


class Statement(APIView):
    access = RECORD_READERS

    @extend_schema(parameters=_WHICH, responses=serializers.MonthlyStatementSerializer)
    def get(self, request: Request) -> Response:
        """Counted as the register counts: at the month's end, or now for the present month."""
        filters = valid(StatementFilters(request.query_params, user=caller(request)))
        return Response(serializers.MonthlyStatementSerializer(filters.statement()).data)


class StatementRows(GenericAPIView[Any]):
    access = RECORD_READERS
    filter_backends = ()

    @extend_schema(parameters=[*_WHICH, _LIVE], responses=serializers.StatementRow(many=True))
    def get(self, request: Request) -> Response:
        """The figures by station and cadre. Those of a signed month are as signed."""
        filters = valid(StatementFilters(request.query_params, user=caller(request)))
        rows: Any = filters.statement().shown(live=filters.cleaned_data["live"]).rows()
        return self.get_paginated_response(
            serializers.StatementRow(self.paginate_queryset(rows), many=True).data
        )


class StatementNames(GenericAPIView[Any]):
    access = RECORD_READERS
    filter_backends = ()

    @extend_schema(
        parameters=[
            *_WHICH,
            _LIVE,
            OpenApiParameter("figure", str, enum=Figure.values, description="By default, on_roll."),
            OpenApiParameter("at", int, description="The place of one row."),
            OpenApiParameter("cadre", str, enum=Cadre.values),
        ],
        responses=serializers.StatementLine(many=True),
    )
    def get(self, request: Request) -> Response:
        """Who is counted in a figure. Those of a signed month are as signed."""
        filters = valid(NameFilters(request.query_params, user=caller(request)))
        asked = filters.cleaned_data
        lines: Any = (
            filters.statement().shown(live=asked["live"]).names(asked["figure"], asked["at"], asked["cadre"])
        )
        return self.get_paginated_response(
            serializers.StatementLine(self.paginate_queryset(lines), many=True).data
        )


class SignedStatements(Scoped[SignedStatement], viewsets.ReadOnlyModelViewSet[SignedStatement]):
    """Which months were signed, and by whom. Their figures are at `monthly-statement/`."""

    access = RECORD_READERS
    queryset = SignedStatement.objects.select_related("signature", "voiding").defer("content")
    serializer_class = serializers.SignedStatementSerializer
    filter_backends = ()

    @extend_schema(request=serializers.NewSignedStatement)
    def create(self, request: Request) -> Response:
        """A TI, safety officer or area officer over the place signs its month."""
        return self.show(services.sign_statement(**serializers.NewSignedStatement.read_signed(request)), 201)

    @extend_schema(request=serializers.StatementVoidInput)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, **_kwargs: Any) -> Response:
        """The month can then be signed anew."""
        services.void_statement(
            signed=self.get_object(), **serializers.StatementVoidInput.read_signed(request)
        )
        return self.show(self.get_object())


router = SimpleRouter()
router.register("signed-statements", SignedStatements)
urlpatterns = [
    path("monthly-statement/", Statement.as_view()),
    path("monthly-statement/rows/", StatementRows.as_view()),
    path("monthly-statement/names/", StatementNames.as_view()),
    *router.urls,
]
