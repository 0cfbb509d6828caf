from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.roster.models import Duty, DutyQuerySet
from competency.roster.relief_orders import services
from competency.roster.relief_orders.document import order_for
from competency.roster.relief_orders.queries import awaiting, relief_duties
from competency.roster.stations.filters import PersonAndStation
from core import pdf
from core.api.filters import IdFilter, YesNoFilter
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class ReliefDutySerializer(serializers.ModelSerializer[Duty]):
    employee_id = serializers.CharField(source="person.employee_id")
    station_code = serializers.CharField(source="station.code")
    order = serializers.IntegerField(source="ordered.number", allow_null=True)
    confirmed_at = serializers.DateTimeField(source="confirmation.at", allow_null=True)
    by_phone = serializers.BooleanField(source="confirmation.by_phone", allow_null=True)

    class Meta:
        model = Duty
        fields = [
            *("id", "order", "employee_id", "station", "station_code"),
            *("day", "starts_at", "ends_at", "confirmed_at", "by_phone"),
        ]


class ReliefDutyFilters(PersonAndStation):
    order = IdFilter("ordered__number")
    unconfirmed = YesNoFilter(method="by_confirmation", label="Still to come, and not confirmed")

    def by_confirmation(self, duties: DutyQuerySet, _name: str, wanted: bool) -> DutyQuerySet:
        return duties.filter(pk__in=awaiting()) if wanted else duties.exclude(pk__in=awaiting())


class ReliefDuties(Scoped[Duty], viewsets.ReadOnlyModelViewSet[Duty]):
    """Duties given as relief, by their id in `duties/`. The list leaves out those that are cancelled."""

    access = SIGNED_IN
    queryset = relief_duties().select_related("person", "station", "ordered", "confirmation")
    serializer_class = ReliefDutySerializer
    filterset_class = ReliefDutyFilters

    def filter_queryset(self, queryset: Any) -> Any:
        return super().filter_queryset(queryset.on_roster() if self.action == "list" else queryset)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def confirm(self, request: Request, **_: Any) -> Response:
        """Confirms every coming duty of this one's order. From an in-charge or TI, it means by phone."""
        services.confirm(actor=self.caller, duty=self.get_object())
        return self.show(self.get_object())

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True)
    def order(self, request: Request, **_: Any) -> HttpResponse:
        """The relief order that holds this duty, as it now stands."""
        return pdf.response(*order_for(self.caller, self.get_object()))


router = SimpleRouter()
router.register("relief-duties", ReliefDuties, "reliefduty")
urlpatterns = router.urls
