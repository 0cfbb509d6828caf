from rest_framework import serializers

from competency.certificates.api.serializers import AttachedAssessment, assessment_input
from competency.certificates.models import Certificate
from competency.extensions.models import Case, Step
from core.api import Day, Input
from core.staff.api.base import SignatureSerializer, SignedInput, Visible
from core.staff.roles import Role
from quizzes.attempts.models import Attempt


class CaseStepSerializer(serializers.ModelSerializer[Step]):
    employee_id = serializers.CharField(
        source="actor.employee_id", help_text="The officer who took the step."
    )
    signature = SignatureSerializer(allow_null=True)
    assessment = AttachedAssessment()

    class Meta:
        model = Step
        fields = [
            "round",
            "action",
            "role",
            "employee_id",
            "at",
            "remark",
            "examined_on",
            "exam",
            "assessment",
            "last_day",
            "signature",
        ]


class ExtensionCaseSerializer(serializers.ModelSerializer[Case]):
    employee_id = serializers.CharField(source="person.employee_id")
    name = serializers.CharField(source="person.name")
    opened_by = serializers.CharField(source="opened_by.employee_id", help_text="An employee ID.")
    waiting_for = serializers.ListField(
        source="position.awaited", child=serializers.ChoiceField(Role.choices)
    )
    on_hold = serializers.BooleanField(
        help_text="Open, but nobody can sign, as while the person is off train duty."
    )
    extended_to = serializers.DateField(
        source="kept_extension.last_day",
        allow_null=True,
        help_text="Null too if a void or correction ended it.",
    )
    steps = CaseStepSerializer(many=True)

    class Meta:
        model = Case
        fields = [
            "id",
            "employee_id",
            "name",
            "certificate",
            "route",
            "circumstances",
            "state",
            "round",
            "examine_from",
            "opened_by",
            "opened_at",
            "waiting_for",
            "waiting_since",
            "on_hold",
            "closed_at",
            "closed_because",
            "extended_to",
            "steps",
        ]


class NewExtensionCase(Input):
    certificate = Visible(queryset=Certificate.objects.all())
    circumstances = serializers.CharField(max_length=2000)


class CaseFinding(SignedInput):
    examined_on = Day()
    remark = serializers.CharField(max_length=2000)
    exam = Visible(queryset=Attempt.objects.all(), required=False, allow_null=True)
    assessment = assessment_input()
    role = serializers.ChoiceField(
        [Role.TI.value, Role.SNT.value], required=False, help_text="If you hold both."
    )


class CaseGrant(SignedInput):
    last_day = Day()
    remark = serializers.CharField(max_length=2000, required=False, allow_blank=True)


class CaseObjection(SignedInput):
    remark = serializers.CharField(max_length=2000, help_text="The reason.")


class CaseWithdrawal(Input):
    reason = serializers.CharField(max_length=2000)
