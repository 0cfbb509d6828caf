from typing import Any

from rest_framework import serializers

from core.api import Input, Moment, YesNo
from core.staff.api.base import EmployeeId, Visible
from core.staff.models import Place
from core.staff.posts import Cadre
from quizzes.attempts.blueprints.terms import COLUMNS, LONGEST_PAPER, Part
from quizzes.attempts.models import Assignment, Mode, Quiz, Review
from quizzes.attempts.papers.serializers import ShortList
from quizzes.rulebook.models import Rule


class QuizPartSerializer(serializers.Serializer[Any]):
    rule = serializers.SlugRelatedField(
        "reference",
        queryset=Rule.objects.published(),
        allow_null=True,
        default=None,
        help_text="A reference such as GR 199, or null for any rule.",
    )
    questions = serializers.IntegerField(min_value=0, max_value=LONGEST_PAPER, default=0)
    scenarios = serializers.IntegerField(min_value=0, max_value=LONGEST_PAPER, default=0)


class QuizSerializer(serializers.ModelSerializer[Quiz]):
    questions = serializers.IntegerField(source="length")
    parts = QuizPartSerializer(many=True)

    class Meta:
        model = Quiz
        fields = ["id", *COLUMNS, "questions", "parts", "local", "withdrawn_at"]


class QuizChanges(Input):
    """Whatever is left out stays as it is. `parts` replaces all the parts."""

    title = serializers.CharField(max_length=200, required=False)
    title_hi = serializers.CharField(max_length=200, required=False, allow_blank=True)
    mode = serializers.ChoiceField(Mode.choices, required=False)
    parts = serializers.ListSerializer[Any](
        child=QuizPartSerializer(), max_length=LONGEST_PAPER, required=False
    )
    cadre = serializers.ChoiceField(Cadre.choices, required=False, allow_blank=True)
    minutes = serializers.IntegerField(required=False, allow_null=True)
    pass_mark = serializers.IntegerField(required=False)
    critical_fails = YesNo(required=False)
    tries = serializers.IntegerField(required=False, allow_null=True)
    opens_at = Moment(required=False, allow_null=True)
    closes_at = Moment(required=False, allow_null=True)
    review = serializers.ChoiceField(Review.choices, required=False)
    assigned_only = YesNo(required=False)
    exam_only_share = serializers.IntegerField(
        required=False, help_text="The least per cent of each paper that is scenarios or exam-only questions."
    )

    def validate_parts(self, parts: list[dict[str, Any]]) -> list[Part]:
        return [Part(**part) for part in parts]


class NewQuiz(QuizChanges):
    """With no `pass_mark`, it is 60. With no `review`, an exam's keys wait until its session is over."""

    title = serializers.CharField(max_length=200)
    mode = serializers.ChoiceField(Mode.choices)
    parts = serializers.ListSerializer[Any](child=QuizPartSerializer(), max_length=LONGEST_PAPER)

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        usual = Review.AFTER_SITTING if given["mode"] == Mode.EXAM else Review.ON_FINISHING
        return {"review": usual, **super().validate(given)}


class ShortfallSerializer(serializers.Serializer[Any]):
    rule = serializers.CharField(allow_null=True)
    cadres = serializers.ListField(child=serializers.CharField())
    wanted = serializers.IntegerField()
    available = serializers.IntegerField()
    approval_cures = serializers.BooleanField()
    from_day = serializers.DateField(allow_null=True, help_text="Null when it is short today.")
    of_share = serializers.BooleanField(help_text="What is short is the exam-only share, and no one part.")


class ExposureSerializer(serializers.Serializer[Any]):
    questions = serializers.IntegerField(help_text="Those that a paper can draw today.")
    in_practice = serializers.IntegerField(help_text="Those of them that staff can meet in practice.")
    exam_only = serializers.IntegerField()
    scenarios = serializers.IntegerField()


class NewAssignments(Input):
    employee_ids = ShortList(child=EmployeeId(), source="people", max_length=1000, default=list)
    places = ShortList(child=Visible(queryset=Place.objects.all()), max_length=1000, default=list)


class StaffToldSerializer(serializers.Serializer[Any]):
    told = serializers.IntegerField()


class AssignmentSerializer(serializers.ModelSerializer[Assignment]):
    employee_id = serializers.CharField(source="person.employee_id", allow_null=True)

    class Meta:
        model = Assignment
        fields = ["id", "quiz", "employee_id", "place", "at"]


class AssigneeSerializer(serializers.Serializer[Any]):
    employee_id = serializers.CharField()
    name = serializers.CharField()
    asked_at = serializers.DateTimeField()
    sat = serializers.BooleanField()
