from collections.abc import Iterable
from typing import Any

from rest_framework import serializers

from competency.roster.cautions.queries import cautions_for
from competency.roster.cautions.serializers import CautionSerializer
from competency.roster.eligibility.api import PostName
from competency.roster.eligibility.queries import with_status
from competency.roster.models import REFUSAL_REASONS, Duty, RefusedDuty
from competency.roster.rules import Kind, State, label_of
from competency.roster.stations.queries import shifts_at
from core.api import Day, Input
from core.staff.api.base import EmployeeId, Visible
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


class LeftOutSerializer(serializers.Serializer[Any]):
    employee_id = serializers.CharField(source="person.employee_id")
    reason = serializers.CharField()
    message = serializers.CharField()
    days = serializers.ListField(child=serializers.DateField())
