from rest_framework import serializers

from competency.refreshers.models import Course, CourseKind
from competency.refreshers.rules import USUAL_NEW, Award, Purpose, Stage
from core.api import Day, Input
from core.api.far_dates import FarDatesInput
from core.staff.api.base import SignatureSerializer, Visible
from core.staff.models import Place
from core.staff.posts import Cadre
from quizzes.attempts.models import Quiz


class CourseSerializer(serializers.ModelSerializer[Course]):
    stage = serializers.ChoiceField(Stage.choices)
    purpose = serializers.ChoiceField(Purpose.choices)
    gives = serializers.ChoiceField(Award.choices)
    taken = serializers.IntegerField()
    waiting = serializers.IntegerField()
    signature = SignatureSerializer(allow_null=True, help_text="On the results.")

    class Meta:
        model = Course
        fields = [
            *("id", "institute", "cadre", "first_day", "last_day", "seats", "taken", "waiting"),
            *("kind", "purpose", "gives", "calendar"),
            *("stage", "exam", "cancelled_because", "signature"),
        ]


class NewCourse(FarDatesInput):
    usual = USUAL_NEW
    institute = Visible(queryset=Place.objects.all())
    kind = Visible(queryset=CourseKind.objects.all(), required=False, allow_null=True)
    cadre = serializers.ChoiceField(
        Cadre.choices, required=False, help_text="For a plain refresher, of no kind."
    )
    first_day = Day()
    last_day = Day()
    seats = serializers.IntegerField()


class CourseChange(FarDatesInput):
    first_day = Day(required=False)
    last_day = Day(required=False)
    seats = serializers.IntegerField(required=False)
    kind = Visible(queryset=CourseKind.objects.all(), required=False, help_text="Until it begins.")


class CourseCancellation(Input):
    reason = serializers.CharField(max_length=2000)


class CourseExam(Input):
    exam = Visible(queryset=Quiz.objects.all(), help_text="A test in exam mode.")
