from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from competency.refreshers.planning import forecast, serializers, services
from competency.refreshers.planning.proposal import propose
from competency.refreshers.planning.scope import FORECAST_READERS, Scope
from core.staff.access import caller
from core.staff.roles import Role


class Forecast(APIView):
    access = FORECAST_READERS

    @extend_schema(parameters=[serializers.ForecastQuery], responses=serializers.Forecast)
    def get(self, request: Request) -> Response:
        """Those already lapsed, then 18 months of people falling due and seats on offer."""
        scope = Scope(caller(request), **serializers.ForecastQuery.read(request))
        return Response(serializers.Forecast({"months": forecast.months(scope)}).data)


@extend_schema_view(get=extend_schema(parameters=[serializers.ForecastQuery]))
class Stations(ListAPIView[Any]):
    """The first day on which each station falls below its minimum strength, soonest first."""

    access = FORECAST_READERS
    serializer_class = serializers.StationOutlook
    filter_backends = ()

    def get_queryset(self) -> Any:
        return forecast.outlooks(Scope(caller(self.request), **serializers.ForecastQuery.read(self.request)))


class Plan(APIView):
    access = FORECAST_READERS

    @extend_schema(parameters=[serializers.PlanQuery], responses=serializers.RefresherPlan)
    def get(self, request: Request) -> Response:
        """Proposes who goes to which course. It books nothing."""
        query = serializers.PlanQuery.read(request)
        months = query.pop("months")
        return Response(serializers.RefresherPlan(propose(Scope(caller(request), **query), months)).data)


class Accept(APIView):
    access = (Role.TI,)

    @extend_schema(request=serializers.AcceptPlanInput, responses=serializers.AcceptedPlan)
    def post(self, request: Request) -> Response:
        """Books the seats that still hold, and says why the others do not."""
        seats = serializers.AcceptPlanInput.read(request)["seats"]
        accepted = services.accept(
            actor=caller(request),
            pairs=[(seat["course"], seat["person"]) for seat in seats],
            leave_seen={seat["person"].pk: seat["leave_lost"] for seat in seats if "leave_lost" in seat},
        )
        return Response(serializers.AcceptedPlan(accepted).data)


urlpatterns = [
    path("refresher-forecast/", Forecast.as_view()),
    path("refresher-forecast/stations/", Stations.as_view()),
    path("refresher-plan/", Plan.as_view()),
    path("refresher-plan/accept/", Accept.as_view()),
]
