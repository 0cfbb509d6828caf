from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from competency.refreshers.models import KindPaper
from competency.refreshers.rules import CourseResult
from core.api import Day, Input
from core.staff.api.base import EmployeeId

_MARKS = "A number, AB for absent, or empty."


class PaperScoreSerializer(serializers.Serializer[Any]):
    paper = serializers.IntegerField(source="paper.pk")
    name = serializers.CharField(source="paper")
    maximum = serializers.IntegerField()
    pass_mark = serializers.IntegerField()
    marks = serializers.CharField(help_text=_MARKS)
    passed = serializers.BooleanField()
    critical = serializers.BooleanField(help_text="Failed on a safety-critical point, whatever the marks.")
    exam = serializers.IntegerField(allow_null=True, help_text="The attempt that gave the marks.")
    assessment = serializers.IntegerField(allow_null=True)
    resit = serializers.BooleanField()


class SheetRowSerializer(serializers.Serializer[Any]):
    booking = serializers.IntegerField(source="booking.pk")
    employee_id = serializers.CharField(source="booking.person.employee_id")
    name = serializers.CharField(source="booking.person.name")
    attendance = serializers.SerializerMethodField(help_text="P or A, by day.")
    days_present = serializers.IntegerField(source="presence.present")
    days_held = serializers.IntegerField(source="presence.held")
    papers = PaperScoreSerializer(source="scores", many=True)
    percent = serializers.IntegerField(allow_null=True)
    outcome = serializers.ChoiceField(CourseResult.choices, allow_null=True)
    remark = serializers.CharField()

    def get_attendance(self, row: Any) -> dict[str, str]:
        days: dict[str, str] = self.context["attendance"][row.booking.pk]
        return days


class GridCell(Input):
    employee_id = EmployeeId(source="person")
    day = Day(required=False)
    paper = serializers.PrimaryKeyRelatedField(
        queryset=KindPaper.objects.all(),
        required=False,
        pk_field=serializers.IntegerField(min_value=1, max_value=2**62),
    )
    value = serializers.CharField(allow_blank=True, max_length=20, help_text=f"For a day, P or A. {_MARKS}")
    was = serializers.CharField(
        allow_blank=True, required=False, help_text="Refuses if the cell now holds anything else."
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("day" in attrs) == ("paper" in attrs):
            raise serializers.ValidationError(_("Give either a day or a paper."))
        return attrs


class GridCells(Input):
    cells = GridCell(many=True, max_length=5000)  # type: ignore[call-arg]
