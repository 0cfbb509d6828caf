from rest_framework import serializers

from competency.refreshers.models import Booking, Correction, Course, Result
from competency.refreshers.rules import USUAL_NEW, CourseResult, Stage
from core.api import Day, Input
from core.api.far_dates import FarDatesInput
from core.staff.api.base import EmployeeId, SignatureSerializer, SignedInput, Visible
from core.staff.models import Place
from core.staff.posts import Cadre
from quizzes.attempts.models import Attempt, Quiz


class CourseSerializer(serializers.ModelSerializer[Course]):
    stage = serializers.ChoiceField(Stage.choices)
    taken = serializers.IntegerField()
    waiting = serializers.IntegerField()
    signature = SignatureSerializer(allow_null=True, help_text="On the results.")

    class Meta:
        model = Course
        fields = [
            *("id", "institute", "cadre", "first_day", "last_day", "seats", "taken", "waiting"),
            *("stage", "exam", "cancelled_because", "signature"),
        ]


class CourseResultSerializer(serializers.ModelSerializer[Result]):
    class Meta:
        model = Result
        fields = ["outcome", "marks", "exam", "certificate"]


class CourseCorrectionSerializer(serializers.ModelSerializer[Correction]):
    signature = SignatureSerializer()

    class Meta:
        model = Correction
        fields = ["outcome", "marks", "exam", "certificate", "reason", "signature"]


class BookingSerializer(serializers.ModelSerializer[Booking]):
    employee_id = serializers.CharField(source="person.employee_id")
    name = serializers.CharField(source="person.name")
    ends_too_late = serializers.BooleanField(help_text="The course ends after the person's validity does.")
    result = CourseResultSerializer(allow_null=True, help_text="As first signed.")
    corrections = CourseCorrectionSerializer(many=True, help_text="The last one stands.")

    class Meta:
        model = Booking
        fields = [
            *("id", "course", "employee_id", "name", "state", "nominated_at", "ends_too_late"),
            *("result", "corrections"),
        ]


class NewCourse(FarDatesInput):
    usual = USUAL_NEW
    institute = Visible(queryset=Place.objects.all())
    cadre = serializers.ChoiceField(Cadre.choices)
    first_day = Day()
    last_day = Day()
    seats = serializers.IntegerField()


class CourseChange(FarDatesInput):
    first_day = Day(required=False)
    last_day = Day(required=False)
    seats = serializers.IntegerField(required=False)


class CourseCancellation(Input):
    reason = serializers.CharField(max_length=2000)


class CourseExam(Input):
    exam = Visible(queryset=Quiz.objects.all(), help_text="A test in exam mode.")


class Nomination(Input):
    course = Visible(queryset=Course.objects.all())
    employee_id = EmployeeId(source="person")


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
