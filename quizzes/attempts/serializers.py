from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core.api import Input
from core.staff.api.base import Visible
from quizzes.attempts.models import Answer, Attempt, Quiz, Result, Sitting
from quizzes.attempts.services.answering import HIGHEST_SEQUENCE, Outcome
from quizzes.bank.content import Type
from quizzes.bank.marking import LONGEST_TEXT, Response, storable

MOST_IN_A_RESPONSE = 100


class ShortList(serializers.ListField):
    """Counts its items first. A plain list reads each one, which may cost a query, and only then counts."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, list) and self.max_length is not None and len(data) > self.max_length:
            self.fail("max_length", max_length=self.max_length)
        return super().to_internal_value(data)


class SittingSerializer(serializers.ModelSerializer[Sitting]):
    is_open = serializers.BooleanField()

    class Meta:
        model = Sitting
        fields = ["id", "quiz", "code", "is_open", "opened_at", "closed_at"]


class WordsSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    text_hi = serializers.CharField()
    picture = serializers.CharField(help_text="Empty, or a name under /api/v1/question-pictures/.")


class OptionSerializer(WordsSerializer):
    id = serializers.IntegerField()
    letter = serializers.CharField(required=False, help_text="Show it: the options name one another.")
    letter_hi = serializers.CharField(required=False)


class PaperQuestionSerializer(WordsSerializer):
    position = serializers.IntegerField()
    type = serializers.ChoiceField(Type.choices)
    options = OptionSerializer(many=True)
    matches = OptionSerializer(many=True)
    unit = serializers.CharField()
    unit_hi = serializers.CharField()


@extend_schema_field(
    {
        "oneOf": [{"type": "string"}, {"type": "array", "items": {"type": "integer", "nullable": True}}],
        "description": "Text for a numeric or short question. For a choice, the ids of the chosen options. "
        "For matching, each option's match id in turn. For ordering, each option's place, counted from 0.",
    }
)
class ResponseField(serializers.Field[Response, Any, Response, Any]):
    def to_representation(self, value: Response) -> Response:
        return value

    def to_internal_value(self, data: Any) -> Response:
        ids = ShortList(child=serializers.IntegerField(allow_null=True), max_length=MOST_IN_A_RESPONSE)
        text = serializers.CharField(allow_blank=True, max_length=LONGEST_TEXT)
        given = storable(data) if isinstance(data, str) else data
        response: Response = (ids if isinstance(data, list) else text).run_validation(given)
        return response


class AnswerSerializer(serializers.ModelSerializer[Answer]):
    response = ResponseField(allow_null=True)

    class Meta:
        model = Answer
        fields = ["position", "response", "sequence", "flagged"]


class ResultSerializer(serializers.ModelSerializer[Result]):
    percent = serializers.IntegerField()

    class Meta:
        model = Result
        fields = ["score", "out_of", "percent", "passed", "failed_critical"]


class AttemptSerializer(serializers.ModelSerializer[Attempt]):
    employee_id = serializers.CharField(source="person.employee_id")
    result = ResultSerializer(allow_null=True)

    class Meta:
        model = Attempt
        fields = [
            "id",
            "quiz",
            "employee_id",
            "sitting",
            "started_at",
            "deadline",
            "finished_at",
            "printed",
            "result",
        ]


class PaperSerializer(AttemptSerializer):
    """An attempt as its candidate sees it. It holds no key."""

    paper = PaperQuestionSerializer(many=True)
    answers = AnswerSerializer(many=True)

    class Meta(AttemptSerializer.Meta):
        fields = [*AttemptSerializer.Meta.fields, "paper", "answers"]


class NewSitting(Input):
    quiz = Visible(queryset=Quiz.objects.all())


class NewAttempt(NewSitting):
    code = serializers.CharField(
        default="", allow_blank=True, max_length=20, help_text="An exam's start code."
    )


class NewAnswer(Input):
    position = serializers.IntegerField(min_value=1)
    response = ResponseField(allow_null=True)
    sequence = serializers.IntegerField(
        min_value=1,
        max_value=HIGHEST_SEQUENCE,
        help_text="Higher than that of any earlier answer to this question.",
    )
    flagged = serializers.BooleanField(required=False)


class SavedSerializer(serializers.Serializer[Any]):
    outcome = serializers.ChoiceField(Outcome.values)
