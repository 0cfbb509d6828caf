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


class CourseResultCorrection(_CourseOutcome, SignedInput):
    reason = serializers.CharField(max_length=2000)


class CourseResultSheet(SignedInput):
    results = CourseResultEntry(many=True)
