from rest_framework import serializers

from quizzes.attempts.answers.serializers import AnswerSerializer
from quizzes.attempts.papers.serializers import PaperQuestionSerializer
from quizzes.attempts.results.serializers import AttemptSerializer
from quizzes.attempts.sittings.serializers import NewSitting


class PaperSerializer(AttemptSerializer):
    """An attempt as its candidate sees it. It holds no key."""

    paper = PaperQuestionSerializer(many=True)
    answers = AnswerSerializer(many=True)

    class Meta(AttemptSerializer.Meta):
        fields = [*AttemptSerializer.Meta.fields, "paper", "answers"]


class NewAttempt(NewSitting):
    code = serializers.CharField(
        default="", allow_blank=True, max_length=20, help_text="An exam's start code."
    )
