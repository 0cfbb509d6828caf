from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from competency.roster.models import REFUSAL_REASONS, Duty, Handover, Route, SignOn
from competency.roster.sign_on import services
from competency.roster.stations.filters import PersonAndStation
from core.api import Input, Moment
from core.api.filters import IdFilter, YesNoFilter
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped, Visible


class HandoverSerializer(serializers.ModelSerializer[Handover]):
    entered_by = serializers.CharField(source="entered_by.employee_id")
    entered_afterwards = serializers.BooleanField()

    class Meta:
        model = Handover
        fields = ["at", "entered_at", "entered_by", "entered_afterwards"]


class SignOnSerializer(serializers.ModelSerializer[SignOn]):
    employee_id = serializers.CharField(source="person.employee_id")
    station_code = serializers.CharField(source="station.code")
    entered_by = serializers.CharField(source="entered_by.employee_id")
    handover = HandoverSerializer(allow_null=True)
    allowed = serializers.BooleanField(
        source="verdict.allowed", allow_null=True, help_text="The gate's answer now. Null once handed over."
    )
    reason = serializers.ChoiceField(REFUSAL_REASONS, source="verdict.reason", allow_null=True)

    class Meta:
        model = SignOn
        fields = [
            *("id", "duty", "employee_id", "station", "station_code", "at", "entered_by", "handover"),
            *("allowed", "reason"),
        ]


class NewSignOn(Input):
    duty = Visible(queryset=Duty.objects.all())


class NewHandover(Input):
    at = Moment(required=False, help_text="The real time of a forgotten handover. Left out, it is now.")


class SignOnFilters(PersonAndStation):
    duty = IdFilter()
    on_duty = YesNoFilter("handover", "isnull")


class SignOns(Scoped[SignOn], viewsets.ReadOnlyModelViewSet[SignOn]):
    """A sign-on runs until its handover, whatever the duty's rostered end."""

    access = SIGNED_IN
    queryset = SignOn.objects.select_related(
        "duty__person", "person", "station", "entered_by", "handover__entered_by"
    )
    serializer_class = SignOnSerializer
    filterset_class = SignOnFilters

    def get_serializer(self, *args: Any, **options: Any) -> Any:
        if args:
            on_duty = [
                each for each in (args[0] if options.get("many") else args) if not hasattr(each, "handover")
            ]
            verdicts = services.verdicts_now([each.duty for each in on_duty], self.caller)
            for each, verdict in zip(on_duty, verdicts, strict=True):
                each.verdict = verdict
        return super().get_serializer(*args, **options)

    @extend_schema(request=NewSignOn)
    def create(self, request: Request) -> Response:
        """Asks the gate, for now to the duty's end. Asked again, it gives the same sign-on or 409."""
        return self.show(services.sign_on(actor=self.caller, route=Route.API, **NewSignOn.read(request)), 201)

    @extend_schema(request=NewHandover, responses=HandoverSerializer)
    @action(detail=True, methods=["post"], url_path="hand-over")
    def hand_over(self, request: Request, pk: str, **_: Any) -> Response:
        sign_on = get_object_or_404(SignOn.objects.within_reach_of(self.caller), pk=pk)
        handover = services.hand_over(actor=self.caller, sign_on=sign_on, **NewHandover.read(request))
        return Response(HandoverSerializer(handover).data)
