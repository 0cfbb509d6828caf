from typing import Any

from django.http.response import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.oversight.models import Counselling, Visit
from competency.oversight.visits import briefing, permissions, queries, serializers, services, sheet
from core.api.filters import FilterSet, IdFilter, OfPerson
from core.staff.access import SIGNED_IN, Access
from core.staff.api.base import Scoped


class _AtStation(FilterSet):
    station = IdFilter()


class _OfPersonOnVisit(OfPerson):
    visit = IdFilter()


class _Records(Scoped[Any], viewsets.ReadOnlyModelViewSet[Any]):
    access: Access = SIGNED_IN

    @extend_schema(request=serializers.VisitVoid)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, **_: Any) -> Response:
        """It was entered by mistake. It counts as never entered, and stays on record."""
        record = self.get_object()
        permissions.check_void(self.caller, record)
        services.void(record=record, **serializers.VisitVoid.read_signed(request))
        return self.show(self.get_object())


class Visits(_Records):
    """An officer's visit to a station. Those counselled are under `counsellings/?visit=`."""

    access = permissions.READERS
    queryset = Visit.objects.select_related("station", "signature", "voiding")
    serializer_class = serializers.VisitSerializer
    filterset_class = _AtStation

    @extend_schema(request=serializers.NewVisit)
    def create(self, request: Request) -> Response:
        """One signature for all, or nothing."""
        terms = serializers.NewVisit.read_signed(request)
        terms["lines"] = [services.Line(**each) for each in terms["lines"]]
        return self.show(services.record_visit(**terms), 201)

    @extend_schema(responses=serializers.StationDueSerializer(many=True))
    @action(detail=False, filter_backends=[])
    def due(self, request: Request) -> Response:
        """The caller's stations, the most due first."""
        return self.show_page(queries.stations_due(self.caller), serializers.StationDueSerializer)

    @extend_schema(
        parameters=[serializers.VisitedStation], responses=serializers.VisitBriefSerializer(many=True)
    )
    @action(detail=False, filter_backends=[])
    def briefing(self, request: Request) -> Response:
        """A station's staff, the due first, with what to counsel each on."""
        station = serializers.VisitedStation.read(request)["station"]
        permissions.check_visit(self.caller, station)
        return self.show_page(briefing.briefs(self.caller, station), serializers.VisitBriefSerializer)

    @extend_schema(request=serializers.VisitPaper)
    @action(detail=True, methods=["post"])
    def paper(self, request: Request, **_: Any) -> Response:
        """Records who has signed the sheet. Whoever has already acknowledged is passed over."""
        visit = self.get_object()
        permissions.check_record_paper(self.caller, visit)
        services.record_paper(visit=visit, **serializers.VisitPaper.read_signed(request))
        return self.show(visit)

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True)
    def sheet(self, request: Request, **_: Any) -> HttpResponseBase:
        return sheet.response(self.get_object())


class Counsellings(_Records):
    """One person's line in a visit."""

    queryset = Counselling.objects.select_related("person", "acknowledgement__signature", "voiding")
    serializer_class = serializers.CounsellingSerializer
    filterset_class = _OfPersonOnVisit

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def acknowledge(self, request: Request, **_: Any) -> Response:
        """The caller acknowledges their own. Harmless to repeat."""
        services.acknowledge(actor=self.caller, counselling=self.get_object())
        return self.show(self.get_object())


router = SimpleRouter()
router.register("visits", Visits)
router.register("counsellings", Counsellings)
urlpatterns = router.urls
