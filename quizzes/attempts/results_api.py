from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from quizzes.attempts.models import Attempt, Cause
from quizzes.attempts.report import Report
from quizzes.attempts.serializers import (
    PaperQuestionSerializer,
    ResponseField,
    ResultSerializer,
    WordsSerializer,
)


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


class Results(Scoped[Attempt]):
    access = SIGNED_IN
    queryset = Attempt.objects.for_listing()

    @action(detail=True, serializer_class=ReportSerializer)
    def result(self, request: Request, **_: Any) -> Response:
        """The score, by rule too, and every earlier score."""
        return Response(ReportSerializer(Report(self.get_object(), self.caller)).data)

    @extend_schema(responses=ReviewedAnswerSerializer(many=True), filters=False)
    @action(detail=True)
    def review(self, request: Request, **_: Any) -> Response:
        """Each question with its right answer, once the caller may see them."""
        report = Report(self.get_object(), self.caller)
        if report.withheld:
            raise report.withheld
        return self.show_page(report.rows, ReviewedAnswerSerializer)


router = SimpleRouter()
router.register("attempts", Results)
urlpatterns = router.urls
