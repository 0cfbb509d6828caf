from typing import Any

from rest_framework import serializers

from core.api import YesNo
from quizzes.attempts.papers.serializers import PaperQuestionSerializer, ResponseField
from quizzes.attempts.sittings.serializers import WithReason


class NewLateDecision(WithReason):
    accept = YesNo()
    seen = serializers.CharField(help_text="As given with the late answers.")


class LateAnswerSerializer(serializers.Serializer[Any]):
    question = PaperQuestionSerializer()
    response = ResponseField(allow_null=True)
    late_response = ResponseField()


class LateAnswersSerializer(serializers.Serializer[Any]):
    deadline = serializers.DateTimeField(allow_null=True)
    seen = serializers.CharField()
    answers = LateAnswerSerializer(many=True)
