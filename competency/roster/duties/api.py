from typing import Any

from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from competency.roster import gate
from competency.roster.duties import services
from competency.roster.duties.serializers import (
    DutySerializer,
    DutyTerms,
    NewDuty,
    RefusedDutySerializer,
    ready_to_show,
)
from competency.roster.eligibility.queries import blocked_among
from competency.roster.models import Duty, DutyQuerySet, RefusedDuty, Route
from competency.roster.stations.filters import PersonAndStation
from core.api import OnePage
from core.api.filters import YesNoFilter
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class DutyFilters(PersonAndStation):
    since = filters.DateFilter("day", "gte")
    until = filters.DateFilter("day", "lte")
    blocked = YesNoFilter(method="by_block", label="Stopped, and not yet ended")

    def by_block(self, duties: DutyQuerySet, _name: str, wanted: bool) -> DutyQuerySet:
        blocked = blocked_among(duties)
        return blocked if wanted else duties.exclude(pk__in=blocked)


class Duties(Scoped[Duty], viewsets.ReadOnlyModelViewSet[Duty]):
    """A duty's `status` and `reason` are asked of the gate at each request."""

    access = SIGNED_IN
    queryset = Duty.objects.select_related("person", "station")
    serializer_class = DutySerializer
    filterset_class = DutyFilters

    def get_serializer(self, *args: Any, **options: Any) -> Any:
        if args:
            duties = ready_to_show(args[0] if options.get("many") else args)
            told = gate.as_told_to(
                self.caller, [duty.person.employee_id for duty in duties], [duty.verdict for duty in duties]
            )
            for duty, verdict in zip(duties, told, strict=True):
                duty.verdict = verdict
        return super().get_serializer(*args, **options)

    @extend_schema(request=NewDuty)
    def create(self, request: Request) -> Response:
        return self.show(services.assign(actor=self.caller, route=Route.API, **NewDuty.read(request)), 201)

    @extend_schema(request=DutyTerms, responses={201: DutySerializer})
    @action(detail=True, methods=["post"])
    def change(self, request: Request, **_: Any) -> Response:
        """Cancels this duty and makes a new one in its place, or does neither."""
        duty, terms = self.get_object(), DutyTerms.read(request)
        return self.show(services.change(actor=self.caller, duty=duty, route=Route.API, **terms), 201)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, **_: Any) -> Response:
        return self.show(services.cancel(actor=self.caller, duty=self.get_object()))


class RefusedDuties(Scoped[RefusedDuty], viewsets.ReadOnlyModelViewSet[RefusedDuty]):
    access = SIGNED_IN
    queryset = RefusedDuty.objects.select_related("person", "station", "asked_by")
    serializer_class = RefusedDutySerializer
    filterset_class = PersonAndStation


class RosterActions(Scoped[Duty]):
    """The base of the routes that write several duties at once."""

    access = SIGNED_IN
    queryset = Duty.objects.all()
    pagination_class = OnePage
    filter_backends = ()

    def show_duties(self, duties: list[Duty]) -> Response:
        return self.show_page(ready_to_show(duties), DutySerializer)
