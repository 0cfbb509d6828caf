from typing import Any

from rest_framework import serializers

from core.api import Input
from quizzes.attempts.answers.services import HIGHEST_SEQUENCE, SaveStatus
from quizzes.attempts.models import Answer
from quizzes.attempts.papers.serializers import ResponseField


class AnswerSerializer(serializers.ModelSerializer[Answer]):
    response = ResponseField(allow_null=True)

    class Meta:
        model = Answer
        fields = ["position", "response", "sequence", "flagged"]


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
    outcome = serializers.ChoiceField(SaveStatus.values)
