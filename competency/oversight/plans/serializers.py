from typing import Any

from rest_framework import serializers

from competency.oversight.models import Action
from competency.oversight.models.action import Progress
from competency.oversight.plans.forms import USUAL
from competency.oversight.plans.services import MOST_AT_ONCE
from competency.oversight.rules import Remedy
from core.api import Day
from core.api.far_dates import FarDatesInput
from core.staff.api.base import EmployeeId, SignatureSerializer, SignedInput, Visible
from core.staff.models import Appointment, Person
from quizzes.rulebook.models import Rule


class PlanActionSerializer(serializers.ModelSerializer[Action]):
    employee_id = serializers.CharField(source="person.employee_id")
    rule = serializers.CharField(source="rule.reference", allow_null=True)
    owner = serializers.CharField(
        source="owner.employee_id", allow_null=True, help_text="An employee ID. With none, the person's TI."
    )
    assessor = serializers.CharField(source="assessor.employee_id", allow_null=True)
    assessment = serializers.IntegerField(source="observation.assessment_id", allow_null=True)
    progress = serializers.ChoiceField(Progress.choices)
    closed_by = SignatureSerializer(source="closure.signature", allow_null=True)
    closing_remark = serializers.CharField(source="closure.remark", allow_null=True)
    voided_at = serializers.DateTimeField(source="voiding.at", allow_null=True)
    void_reason = serializers.CharField(source="voiding.reason", allow_null=True)

    class Meta:
        model = Action
        fields = [
            *("id", "person", "employee_id", "remedy", "rule", "note", "owner", "assessor", "due_on"),
            *("assessment", "exam", "booking", "opened_at", "progress"),
            *("closed_by", "closing_remark", "voided_at", "void_reason"),
        ]


class PlanEvidence(serializers.Serializer[Any]):
    words = serializers.CharField(allow_blank=True)
    is_enough = serializers.BooleanField(help_text="If not, closing the action needs a remark.")
    assessment = serializers.IntegerField(source="assessment.pk", allow_null=True)


class Owner(EmployeeId):
    """The service checks that it is the person or an officer over them, whom the caller may not read."""

    def get_queryset(self) -> Any:
        officers = Appointment.objects.in_force().values("person")
        return super().get_queryset() | Person.objects.filter(pk__in=officers)


class NewPlanAction(FarDatesInput):
    usual = USUAL

    person = Visible(queryset=Person.objects.all())
    remedy = serializers.ChoiceField(Remedy.choices)
    rule = serializers.SlugRelatedField(
        "reference", queryset=Rule.objects.published(), required=False, allow_null=True
    )
    note = serializers.CharField(max_length=500, required=False, allow_blank=True)
    owner = Owner(required=False, allow_null=True)
    due_on = Day()


class PlanActionChange(FarDatesInput):
    usual = USUAL

    owner = Owner(required=False, allow_null=True)
    due_on = Day(required=False)


class PlanClosing(SignedInput):
    actions = serializers.ListField(
        child=Visible(queryset=Action.objects.all()), allow_empty=False, max_length=MOST_AT_ONCE
    )
    remark = serializers.CharField(max_length=2000, required=False, allow_blank=True)


class PlanActionVoiding(SignedInput):
    reason = serializers.CharField(max_length=2000)
