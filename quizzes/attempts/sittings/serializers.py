from rest_framework import serializers

from core.api import Input
from core.api.filters import FilterSet, IdFilter, YesNoFilter
from core.staff.api.base import Visible
from quizzes.attempts.models import Quiz, Sitting
from quizzes.attempts.results.serializers import AttemptSerializer


class SittingSerializer(serializers.ModelSerializer[Sitting]):
    is_open = serializers.BooleanField()

    class Meta:
        model = Sitting
        fields = ["id", "quiz", "code", "is_open", "opened_at", "closed_at"]


class NewSitting(Input):
    quiz = Visible(queryset=Quiz.objects.all())


class ProgressSerializer(AttemptSerializer):
    questions = serializers.IntegerField()
    saved = serializers.IntegerField()
    late_waiting = serializers.BooleanField()

    class Meta(AttemptSerializer.Meta):
        fields = list(
            dict.fromkeys(
                [*AttemptSerializer.Meta.fields, "extra_minutes", "questions", "saved", "late_waiting"]
            )
        )


class ProgressFilters(FilterSet):
    sitting = IdFilter("sitting_id")
    late_waiting = YesNoFilter()


class WithReason(Input):
    reason = serializers.CharField(max_length=500)


class NewTime(WithReason):
    minutes = serializers.IntegerField(min_value=1)
