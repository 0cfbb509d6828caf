from typing import Any

from rest_framework import serializers

from quizzes.attempts.models import Attempt, Cause, Result
from quizzes.attempts.papers.serializers import PaperQuestionSerializer, ResponseField, WordsSerializer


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


class ReviewedAnswerSerializer(serializers.Serializer[Any]):
    position = serializers.IntegerField(source="answer.position")
    question = PaperQuestionSerializer()
    response = ResponseField(source="answer.response", allow_null=True)
    right_response = ResponseField(source="right.response")
    mark = serializers.IntegerField(source="answer.mark")
    voided = serializers.BooleanField(source="answer.voided")
    safety_critical = serializers.BooleanField(source="answer.safety_critical")
    explanation = WordsSerializer()
    reference = serializers.CharField()
    link = serializers.CharField(help_text="The page of the clause, or of the whole rule.")


class RuleScoreSerializer(serializers.Serializer[Any]):
    rule = serializers.CharField(allow_null=True)
    score = serializers.IntegerField()
    out_of = serializers.IntegerField()


class MarkingSerializer(serializers.Serializer[Any]):
    result = ResultSerializer()
    cause = serializers.ChoiceField(Cause.values, source="result.cause")
    at = serializers.DateTimeField(source="result.at")
    by = serializers.CharField(source="result.by.employee_id", allow_null=True)
    reason = serializers.CharField()


class ReportSerializer(serializers.Serializer[Any]):
    result = ResultSerializer(source="attempt.result", allow_null=True)
    pass_mark = serializers.IntegerField(source="attempt.pass_mark")
    printed = serializers.BooleanField(source="attempt.printed", help_text="Entered by the examiner.")
    extra_minutes = serializers.IntegerField(source="attempt.extra_minutes")
    voided = serializers.ListField(child=serializers.IntegerField())
    late = serializers.ListField(child=serializers.IntegerField())
    by_rule = RuleScoreSerializer(many=True)
    markings = MarkingSerializer(many=True, help_text="Oldest first. The last one stands.")
