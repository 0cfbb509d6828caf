from collections.abc import Iterable
from typing import Any

from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from competency.roster.api.eligibility import PostName
from competency.roster.cautions import cautions_for
from competency.roster.cautions.serializers import CautionSerializer
from competency.roster.models import REFUSAL_REASONS, Duty, DutyQuerySet, RefusedDuty, Route
from competency.roster.queries import blocked_among, with_status
from competency.roster.relief import openings
from competency.roster.relief import services as relief
from competency.roster.relief.finding import offer_for
from competency.roster.relief.serializers import ReliefOfferSerializer
from competency.roster.rules import Kind, State, label_of
from competency.roster.services import assigning
from competency.roster.shifts import shifts_at
from core.api import Day, Input, YesNo
from core.api.filters import IdFilter, OfPerson, YesNoFilter
from core.staff.access import SIGNED_IN
from core.staff.api.base import EmployeeId, Scoped, Visible
from core.staff.models import Place


def ready_to_show(duties: Iterable[Duty]) -> list[Duty]:
    """With the status and the warnings that `DutySerializer` reads."""
    found = with_status(duties)
    cautions = cautions_for(found)
    shifts = shifts_at(duty.station_id for duty in found)
    for duty in found:
        duty.label = label_of(duty.code, duty, shifts[duty.station_id])
        duty.cautions = cautions[duty.pk]
    return found


class DutySerializer(serializers.ModelSerializer[Duty]):
    employee_id = serializers.CharField(source="person.employee_id")
    station_code = serializers.CharField(source="station.code")
    code = serializers.CharField(
        source="label",
        required=False,
        allow_blank=True,
        max_length=4,
        help_text="Empty unless it has that shift's times.",
    )
    status = serializers.ChoiceField(State.choices)
    reason = serializers.ChoiceField(REFUSAL_REASONS, source="verdict.reason", allow_null=True)
    cautions = CautionSerializer(many=True, read_only=True)

    class Meta:
        model = Duty
        fields = [
            *("id", "employee_id", "station", "station_code", "day", "code", "kind", "post"),
            *("starts_at", "ends_at", "status", "reason", "blocked_at", "relieves", "cautions"),
        ]


class DutyPart(Input):
    """Either a shift's `code`, or `starts` and `ends` with a `kind`."""

    code = serializers.CharField(required=False, max_length=20)
    starts = serializers.TimeField(required=False, input_formats=["%H:%M", "%H:%M:%S"])
    ends = serializers.TimeField(required=False, input_formats=["%H:%M", "%H:%M:%S"])
    kind = serializers.ChoiceField(Kind.choices, required=False)
    post = PostName(required=False, max_length=100)


class DutyTerms(DutyPart):
    """Either a shift's `code`, or `starts` and `ends` with a `kind`."""

    employee_id = EmployeeId(source="person")
    day = Day()


class NewDuty(DutyTerms):
    station = Visible(queryset=Place.objects.stations())


class Relief(Input):
    employee_id = EmployeeId(source="person")
    take_rest_day = YesNo(required=False)


class PersonAndStation(OfPerson):
    station = IdFilter()
    station_code = filters.CharFilter("station__code")


class DutyFilters(PersonAndStation):
    since = filters.DateFilter("day", "gte")
    until = filters.DateFilter("day", "lte")
    blocked = YesNoFilter(method="by_block", label="Blocked, and not yet ended")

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
            ready_to_show(args[0] if options.get("many") else args)
        return super().get_serializer(*args, **options)

    @extend_schema(request=NewDuty)
    def create(self, request: Request) -> Response:
        return self.show(assigning.assign(actor=self.caller, route=Route.API, **NewDuty.read(request)), 201)

    @extend_schema(request=DutyTerms, responses={201: DutySerializer})
    @action(detail=True, methods=["post"])
    def change(self, request: Request, **_: Any) -> Response:
        """Cancels this duty and makes a new one in its place, or does neither."""
        duty, terms = self.get_object(), DutyTerms.read(request)
        return self.show(assigning.change(actor=self.caller, duty=duty, route=Route.API, **terms), 201)

    @extend_schema(responses=ReliefOfferSerializer)
    @action(detail=True, url_path="relief")
    def offer(self, request: Request, **_: Any) -> Response:
        """Who could take the post of this duty, the best first."""
        duty = self.get_object()
        opening = openings.to_give(self.caller, duty)
        return Response(ReliefOfferSerializer(offer_for(self.caller, opening)).data)

    @extend_schema(request=Relief, responses={201: DutySerializer})
    @action(detail=True, methods=["post"])
    def relieve(self, request: Request, **_: Any) -> Response:
        """Gives this duty's post to someone else, if it is blocked or its person has stayed past cover."""
        duty, terms = self.get_object(), Relief.read(request)
        return self.show(relief.relieve(actor=self.caller, duty=duty, route=Route.API, **terms), 201)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, **_: Any) -> Response:
        return self.show(assigning.cancel(actor=self.caller, duty=self.get_object()))


class RefusedDutySerializer(serializers.ModelSerializer[RefusedDuty]):
    employee_id = serializers.CharField(source="person.employee_id")
    station_code = serializers.CharField(source="station.code")
    asked_by = serializers.CharField(source="asked_by.employee_id", allow_null=True)

    class Meta:
        model = RefusedDuty
        fields = [
            *("id", "employee_id", "station", "station_code", "post", "starts_at", "ends_at"),
            *("reason", "route", "asked_by", "refused_at", "duty"),
        ]


class RefusedDuties(Scoped[RefusedDuty], viewsets.ReadOnlyModelViewSet[RefusedDuty]):
    access = SIGNED_IN
    queryset = RefusedDuty.objects.select_related("person", "station", "asked_by")
    serializer_class = RefusedDutySerializer
    filterset_class = PersonAndStation
