from rest_framework import serializers

from competency.refreshers.rules import CourseResult
from core.api import Input
from core.staff.api.base import EmployeeId, SignedInput, Visible
from quizzes.attempts.models import Attempt


class _CourseOutcome(Input):
    outcome = serializers.ChoiceField(CourseResult.choices)
    marks = serializers.IntegerField(min_value=0, max_value=100, required=False, allow_null=True)
    exam = Visible(queryset=Attempt.objects.all(), required=False, allow_null=True, help_text="An attempt.")


class CourseResultEntry(_CourseOutcome):
    employee_id = EmployeeId(source="person")
    set_aside_because = serializers.CharField(max_length=300, required=False)


class CourseResultCorrection(_CourseOutcome, SignedInput):
    reason = serializers.CharField(max_length=2000)


class CourseResultSheet(SignedInput):
    results = CourseResultEntry(
        many=True, default=list, help_text="On a course of some kind, only those who are set aside."
    )


class TrueMarks(Input):
    paper = serializers.IntegerField()
    marks = serializers.CharField(max_length=20, help_text="A number, or AB for absent.")


class MarksCorrection(SignedInput):
    papers = TrueMarks(many=True, default=list)
    days_present = serializers.IntegerField(required=False)
    reason = serializers.CharField(max_length=2000)
