from typing import Any

from rest_framework import serializers

from competency.certificates.models import (
    Certificate,
    CertificateState,
    Correction,
    Endorsement,
    Extension,
    Standing,
    Status,
    Suspension,
    VoidRequest,
)
from competency.certificates.practicals import signed_id
from competency.certificates.services.issuing import BATCH_LIMIT
from core.api import Day, Input, YesNo
from core.staff.api.base import EmployeeId, SignatureSerializer, SignedInput, Visible
from core.staff.models import Place
from core.staff.posts import Cadre
from quizzes.attempts.models import Attempt


class StandingSerializer(serializers.ModelSerializer[Standing]):
    employee_id = serializers.CharField(source="person.employee_id")
    name = serializers.CharField(source="person.name")
    status = serializers.ChoiceField(Status.choices)

    class Meta:
        model = Standing
        fields = ["employee_id", "name", "cadre", "status", "certificate", "last_day"]


class RegisterQuery(Input):
    q = serializers.CharField(source="text", required=False, max_length=100)
    place = Visible(queryset=Place.objects.all(), required=False)
    cadre = serializers.ChoiceField(Cadre.choices, required=False)
    status = serializers.ChoiceField(
        Status.choices,
        required=False,
        help_text="`due` includes an extension that ends within 90 days.",
    )


class ActSerializer(Input):
    at = serializers.DateTimeField()
    reason = serializers.CharField()
    signature = SignatureSerializer(allow_null=True)


class VoidingSerializer(ActSerializer):
    countersignature = SignatureSerializer(allow_null=True)


class AttachedAssessment(serializers.IntegerField):
    """The id of the assessment on which a record's signature relied."""

    def __init__(self) -> None:
        super().__init__(read_only=True, allow_null=True, help_text="The oral and practical examination.")

    def get_attribute(self, instance: Any) -> int | None:
        return signed_id(instance.signature, getattr(instance, "holder_employee_id", ""))


def assessment_input() -> serializers.IntegerField:
    help_text = "The id of an observed assessment, as the oral and practical examination."
    return serializers.IntegerField(
        min_value=1, max_value=2**62, required=False, allow_null=True, help_text=help_text
    )


class CertificateEndorsementSerializer(serializers.ModelSerializer[Endorsement]):
    signature = SignatureSerializer()
    assessment = AttachedAssessment()

    class Meta:
        model = Endorsement
        fields = ["examined_on", "remark", "exam", "assessment", "signature"]


class ExtensionSerializer(serializers.ModelSerializer[Extension]):
    signature = SignatureSerializer(allow_null=True)
    endorsements = CertificateEndorsementSerializer(many=True, source="as_granted.endorsements")

    class Meta:
        model = Extension
        fields = ["signed_at", "last_day", "source", "entered_late", "signature", "endorsements"]


class CertificateSerializer(serializers.ModelSerializer[Certificate]):
    employee_id = serializers.CharField(source="person.employee_id")
    state = serializers.ChoiceField(CertificateState.choices)
    extended_last_day = serializers.DateField()
    assessment = AttachedAssessment()
    signature = SignatureSerializer(allow_null=True)
    extensions = ExtensionSerializer(many=True)
    revocation = ActSerializer(allow_null=True)
    voiding = VoidingSerializer(allow_null=True)
    corrects = serializers.IntegerField(
        source="replaces.mistaken_id", allow_null=True, help_text="The mistaken entry that this one replaced."
    )
    corrected_by = serializers.IntegerField(
        source="replaced.corrected_id", allow_null=True, help_text="The entry that replaced this one."
    )

    class Meta:
        model = Certificate
        fields = [
            "id",
            "employee_id",
            "number",
            "institute",
            "cadre",
            "state",
            "issued_on",
            "starts_at",
            "last_day",
            "extended_last_day",
            "examined_on",
            "marks",
            "exam",
            "assessment",
            "source",
            "entered_at",
            "entered_late",
            "signature",
            "extensions",
            "revocation",
            "voiding",
            "corrects",
            "corrected_by",
        ]


class SuspensionSerializer(serializers.ModelSerializer[Suspension]):
    employee_id = serializers.CharField(source="person.employee_id")
    signature = SignatureSerializer(allow_null=True)
    reinstatement = ActSerializer(allow_null=True)

    class Meta:
        model = Suspension
        fields = ["id", "employee_id", "at", "reason", "signature", "reinstatement"]


class CertificateCorrectionSerializer(serializers.ModelSerializer[Correction]):
    class Meta:
        model = Correction
        fields = ["number", "issued_on", "last_day"]


class VoidRequestSerializer(serializers.ModelSerializer[VoidRequest]):
    signature = SignatureSerializer(allow_null=True)
    refusal = ActSerializer(allow_null=True)
    correction = CertificateCorrectionSerializer(allow_null=True, help_text="Null for a plain void.")

    class Meta:
        model = VoidRequest
        fields = ["id", "certificate", "at", "reason", "signature", "refusal", "correction"]


class CandidateInput(Input):
    employee_id = EmployeeId(source="person")
    marks = serializers.IntegerField(min_value=0, max_value=100, required=False, help_text="Per cent.")
    exam = Visible(queryset=Attempt.objects.all(), required=False)
    assessment = assessment_input()
    cadre = serializers.ChoiceField(Cadre.choices, required=False)


class IssueInput(SignedInput):
    candidates = serializers.ListField(child=CandidateInput(), min_length=1, max_length=BATCH_LIMIT)
    examined_on = Day()
    last_day = Day(required=False, help_text="Without it, the full three years.")


class PaperInput(SignedInput):
    employee_id = EmployeeId(source="person")
    number = serializers.CharField(max_length=60)
    institute = serializers.CharField(max_length=120)
    cadre = serializers.ChoiceField(Cadre.choices)
    issued_on = Day()
    last_day = Day()
    scan = serializers.FileField()


class ReasonInput(SignedInput):
    reason = serializers.CharField(max_length=2000)


class CertificateCorrectionInput(ReasonInput):
    """What is left out stays as it is."""

    number = serializers.CharField(max_length=60, required=False)
    issued_on = Day(required=False)
    last_day = Day(required=False)


class SuspensionInput(ReasonInput):
    employee_id = EmployeeId(source="person")


class VoidDecisionInput(SignedInput):
    agree = YesNo()
    reason = serializers.CharField(max_length=2000, required=False)
