from typing import Any

from rest_framework import serializers

from competency.medicals.forms import USUAL
from competency.medicals.models import Medical
from core.api import Day, Input
from core.api.far_dates import check_near
from core.api.inputs import YesNo
from core.staff.api.base import SignatureSerializer, SignedInput, Visible
from core.staff.models import Person


class MedicalSerializer(serializers.ModelSerializer[Medical]):
    employee_id = serializers.CharField(source="person.employee_id")
    medical_class = serializers.CharField()
    has_scan = serializers.BooleanField(source="scan")
    signature = SignatureSerializer(allow_null=True)
    voided_at = serializers.DateTimeField(source="voiding.at", allow_null=True)
    void_reason = serializers.CharField(source="voiding.reason", allow_null=True)

    class Meta:
        model = Medical
        exclude = ["scan"]


class MedicalDue(serializers.Serializer[Any]):
    person = serializers.IntegerField()
    employee_id = serializers.CharField()
    due_on = serializers.DateField(allow_null=True)
    spectacles = serializers.BooleanField(
        allow_null=True, help_text="Null if unknown, or not for the caller."
    )


class MedicalDueQuery(Input):
    employee_id = serializers.CharField(required=False, max_length=30)
    within_days = serializers.IntegerField(
        required=False, min_value=0, max_value=3660, help_text="Only those overdue, or due so soon."
    )


class MedicalDueDateInput(SignedInput):
    person = Visible(queryset=Person.objects.all())
    due_on = Day(help_text="The date that the signer has checked.")


class NewMedical(SignedInput):
    person = Visible(queryset=Person.objects.all())
    examined_on = Day()
    fit = YesNo()
    medical_class = serializers.CharField(
        required=False, allow_blank=True, max_length=10, help_text="`A-1` to `C-2`. Empty is the cadre's own."
    )
    spectacles = YesNo(required=False)
    next_due = Day(required=False, allow_null=True, help_text="Without it, it follows from `born_on`.")
    born_on = Day(required=False, allow_null=True, help_text="Without it, one given before is used.")
    scan = serializers.FileField(required=False)
    confirm = YesNo(required=False, help_text="Accepts a date so far off that its year may be mistyped.")

    def to_internal_value(self, data: Any) -> Any:
        entered = super().to_internal_value(data)
        check_near(USUAL, dict(entered))
        return entered


class MedicalVoidInput(SignedInput):
    reason = serializers.CharField(max_length=2000)
