from typing import Any

from rest_framework import serializers

from competency.assurances.forms import USUAL
from competency.assurances.models import Assurance, ShortLearning, WorkingRules, stations_open_to
from competency.assurances.queries import Signatory
from competency.assurances.services.signing import MOST_AT_ONCE
from core.api import Day, Input, YesNo
from core.api.far_dates import FarDatesInput
from core.staff.access import caller
from core.staff.api.base import EmployeeId, SignatureSerializer, SignedInput, Visible
from core.staff.models import Place
from core.staff.models.place import PlaceQuerySet

_SIGNED = ["station", "station_code", "signature", "entered_at", "voided_at"]


class _Record(serializers.ModelSerializer[Any]):
    station_code = serializers.CharField(source="station.code")
    signature = SignatureSerializer(allow_null=True)
    voided_at = serializers.DateTimeField(source="voiding.at", allow_null=True)


class WorkingRulesSerializer(_Record):
    class Meta:
        model = WorkingRules
        fields = ["id", "is_amendment", "number", "summary", "in_force_on", "learning_days", *_SIGNED]


class AssuranceSerializer(_Record):
    employee_id = serializers.CharField(source="person.employee_id")

    class Meta:
        model = Assurance
        fields = ["id", "employee_id", "signed_on", "rules", "source", *_SIGNED]


class ShortLearningSerializer(_Record):
    employee_id = serializers.CharField(source="person.employee_id")

    class Meta:
        model = ShortLearning
        fields = ["id", "employee_id", "reason", *_SIGNED]


class SignatorySerializer(serializers.Serializer[Signatory]):
    employee_id = serializers.CharField(source="person.employee_id")
    name = serializers.CharField(source="person.name")
    signed_on = serializers.DateField(source="last.on", allow_null=True)
    lacking = serializers.CharField(allow_null=True, help_text="`no_assurance`, `assurance_due` or null.")
    amended_on = serializers.DateField(allow_null=True)
    away_since = serializers.DateField(allow_null=True)
    days_learnt = serializers.IntegerField()
    days_needed = serializers.IntegerField()
    may_sign = serializers.BooleanField()


class AssuranceReviewSerializer(serializers.Serializer[Any]):
    declaration = serializers.CharField()
    reviewed = serializers.CharField()
    rules = WorkingRulesSerializer(many=True)
    signatory = SignatorySerializer()


class _Station(Visible):
    def get_queryset(self) -> PlaceQuerySet:
        return stations_open_to(caller(self.context["request"]))


class WhichStation(Input):
    station = _Station(queryset=Place.objects.all())


class WhichRegister(WhichStation):
    since = Day(required=False, help_text="Left out, a year ago.")


class NewWorkingRules(WhichStation, FarDatesInput, SignedInput):
    usual = USUAL

    is_amendment = YesNo()
    number = serializers.CharField(max_length=60)
    in_force_on = Day()
    summary = serializers.CharField(max_length=2000, required=False, allow_blank=True)
    learning_days = serializers.IntegerField(required=False, help_text="Left out, they stay as they were.")
    pdf = serializers.FileField()


class OwnAssurance(WhichStation, SignedInput):
    reviewed = serializers.CharField(
        max_length=64,
        required=False,
        help_text="From `review/`. If the rules have changed since, nothing is signed.",
    )


class PaperAssurances(WhichStation, FarDatesInput, SignedInput):
    usual = USUAL

    employee_ids = serializers.ListField(child=EmployeeId(), source="people", max_length=MOST_AT_ONCE)
    signed_on = Day()


class AssuranceVoid(SignedInput):
    reason = serializers.CharField(max_length=2000)


class NewShortLearning(WhichStation, SignedInput):
    employee_id = EmployeeId(source="person")
    reason = serializers.CharField(max_length=2000)
