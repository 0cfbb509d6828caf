from typing import Any

from rest_framework import serializers

from core.api import Input
from core.staff.api.base import Visible
from quizzes.attempts.papers.serializers import PaperQuestionSerializer, ResponseField, WordsSerializer
from quizzes.practice.models import Round, Turn
from quizzes.rulebook.models import Rule


class PracticeQuestionSerializer(PaperQuestionSerializer):
    position = None  # type: ignore[assignment]


class PracticeTurnSerializer(serializers.ModelSerializer[Turn]):
    """It holds no key. `right` is null until it is answered."""

    question = PracticeQuestionSerializer()

    class Meta:
        model = Turn
        fields = ["id", "reason", "question", "right"]


class PracticeRoundSerializer(serializers.ModelSerializer[Round]):
    turns = PracticeTurnSerializer(many=True)

    class Meta:
        model = Round
        fields = ["id", "day", "rule", "turns"]


class PracticeFeedbackSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="turn.pk")
    right = serializers.BooleanField(source="turn.right")
    response = ResponseField(source="given.response", allow_null=True)
    right_response = ResponseField(source="right.response")
    explanation = WordsSerializer()
    clause = serializers.CharField(source="turn.clause", allow_null=True, help_text="Such as GR 199(4).")
    unreviewed = serializers.BooleanField(help_text="Model-written, and not yet approved by an instructor.")


class MasterySerializer(serializers.Serializer[Any]):
    total = serializers.IntegerField()
    mastered = serializers.IntegerField()
    learning = serializers.IntegerField()
    not_started = serializers.IntegerField()
    percent = serializers.IntegerField()


class RuleMasterySerializer(serializers.Serializer[Any]):
    rule = serializers.IntegerField(source="version.rule_id", allow_null=True)
    reference = serializers.CharField(source="version.rule.reference", allow_null=True)
    mastery = MasterySerializer()


class OwnMasterySerializer(serializers.Serializer[Any]):
    overall = MasterySerializer()
    rules = RuleMasterySerializer(many=True)


class NewPracticeRound(Input):
    rule = Visible(queryset=Rule.objects.all(), default=None, allow_null=True)
    more = serializers.BooleanField(default=False, help_text="Deal another, if today's round is finished.")


class NewPracticeAnswer(Input):
    response = ResponseField(allow_null=True)
