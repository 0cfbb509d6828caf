from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from quizzes.bank.content import Response
from quizzes.bank.question_types import Type
from quizzes.bank.question_types.typed import LONGEST_TEXT, storable
from quizzes.scenarios.serializers import DiagramSerializer

MOST_IN_A_RESPONSE = 100


class ShortList(serializers.ListField):
    """Counts its items first. A plain list reads each one, which may cost a query, and only then counts."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, list) and self.max_length is not None and len(data) > self.max_length:
            self.fail("max_length", max_length=self.max_length)
        return super().to_internal_value(data)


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
    diagram = DiagramSerializer(allow_null=True)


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
