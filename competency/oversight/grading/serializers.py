from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from competency.oversight.grading.forms import LONGEST_REMARK, USUAL
from competency.oversight.grading.rules import FULL_MARKS, HEADS
from competency.oversight.grading.services import MOST_AT_ONCE
from competency.oversight.models import Grading
from core.api import Day, Input
from core.api.far_dates import FarDatesInput
from core.api.limits import LARGEST_NUMBER
from core.staff.api.base import SignatureSerializer, SignedInput


class GradingSerializer(serializers.ModelSerializer[Grading]):
    employee_id = serializers.CharField(source="person.employee_id")
    signature = SignatureSerializer()
    countersigned = serializers.BooleanField(
        source="decision.agreed", allow_null=True, help_text="False if sent back, and null until decided."
    )
    decision_signature = SignatureSerializer(source="decision.signature", allow_null=True)
    decision_reason = serializers.CharField(source="decision.remark", allow_null=True)
    voided_at = serializers.DateTimeField(source="voiding.at", allow_null=True)
    void_reason = serializers.CharField(source="voiding.reason", allow_null=True)

    class Meta:
        model = Grading
        fields = [
            *("id", "person", "employee_id", "graded_on", *HEADS, "safety_category", "remark"),
            *("signature", "entered_at", "countersigned", "decision_signature", "decision_reason"),
            *("voided_at", "void_reason"),
        ]


def _id() -> serializers.IntegerField:
    return serializers.IntegerField(min_value=1, max_value=LARGEST_NUMBER)


def _mark(most: int) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=0, max_value=most)


class GradingMarks(Input):
    person = _id()
    knowledge = _mark(FULL_MARKS.knowledge)
    alertness = _mark(FULL_MARKS.alertness)
    safety_record = _mark(FULL_MARKS.safety_record)
    leadership = _mark(FULL_MARKS.leadership)
    discipline = _mark(FULL_MARKS.discipline)
    appearance = _mark(FULL_MARKS.appearance)
    remark = serializers.CharField(max_length=LONGEST_REMARK, allow_blank=True, default="")


class NewGradings(FarDatesInput, SignedInput):
    usual = USUAL

    graded_on = Day(required=False, help_text="Today unless given.")
    gradings = serializers.ListField(child=GradingMarks(), allow_empty=False, max_length=MOST_AT_ONCE)

    def validate_gradings(self, rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
        if len({row["person"] for row in rows}) < len(rows):
            raise serializers.ValidationError(_("Someone is on this sheet twice."))
        return rows


class GradingsToCountersign(SignedInput):
    gradings = serializers.ListField(child=_id(), allow_empty=False, max_length=MOST_AT_ONCE)


class GradingReason(SignedInput):
    reason = serializers.CharField(max_length=2000)
