from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api import Input
from core.staff.api.base import Visible
from quizzes.attempts.models import Regrade
from quizzes.attempts.models.result import LONGEST_REASON
from quizzes.attempts.regrading.preview import BankStep, Correction, Preview
from quizzes.attempts.results.serializers import ResultSerializer
from quizzes.bank.models import QuestionVersion
from quizzes.bank.rekeying import rekeyed
from quizzes.bank.serializers import QuestionText
from quizzes.bank.validation import MOST_OPTIONS


class CorrectedKey(serializers.Serializer[Any]):
    right = serializers.ListField(
        child=serializers.IntegerField(),
        required=False,
        max_length=MOST_OPTIONS,
        help_text="Counted from 0 in the version's own order: the right options, or each option's match "
        "(a repeated match counts once), or each option's place.",
    )
    value = serializers.CharField(required=False, max_length=30)
    tolerance = serializers.CharField(required=False, max_length=30)
    accepted = serializers.ListField(child=QuestionText(), required=False, max_length=MOST_OPTIONS)
    explanation = QuestionText(required=False)


class NewCorrection(Input):
    version = Visible(queryset=QuestionVersion.objects.all(), required=False)
    scenario = serializers.SlugField(required=False, max_length=60)
    key = CorrectedKey(required=False)
    void = serializers.BooleanField(default=False)
    also = serializers.ListField(
        child=serializers.IntegerField(),
        required=False,
        max_length=1000,
        help_text="The `version` of each of the preview's `others` that is to take the correction too.",
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        version, scenario, key = (attrs.pop(name, None) for name in ("version", "scenario", "key"))
        if (
            bool(version) == bool(scenario)
            or attrs.pop("void") != (key is None)
            or (scenario and key is not None)
        ):
            raise serializers.ValidationError(
                _("Give a version with either key or void, or a scenario with void.")
            )
        content = None if key is None else rekeyed(version.content, **key)
        also = frozenset(attrs.pop("also", ()))
        return {"correction": Correction(version, scenario or "", content, also), **attrs}


class NewRegrade(NewCorrection):
    reason = serializers.CharField(max_length=LONGEST_REASON)
    previewed = serializers.CharField(max_length=64, help_text="The preview's digest.")


class RegradeChangeSerializer(serializers.Serializer[Any]):
    attempt = serializers.IntegerField(source="attempt.pk")
    employee_id = serializers.CharField(source="attempt.person.employee_id")
    before = ResultSerializer()
    after = ResultSerializer()


class OtherExamSerializer(RegradeChangeSerializer):
    after = ResultSerializer(allow_null=True, help_text="If its version is ticked.")


class OtherVersionSerializer(serializers.Serializer[Any]):
    version = serializers.IntegerField(source="version.pk")
    number = serializers.IntegerField(source="version.number")
    ticked = serializers.BooleanField(help_text="It was named in `also`.")
    can_take = serializers.BooleanField(help_text="If not, its answers differ: regrade it by itself.")
    is_current = serializers.BooleanField(help_text="It is the one in the bank.")
    other_text = serializers.BooleanField(help_text="It was set on another text of the rule.")
    exams = OtherExamSerializer(many=True)


class RelianceSerializer(serializers.Serializer[Any]):
    attempt = serializers.IntegerField(source="attempt.pk")
    text = serializers.CharField()
    link = serializers.CharField()


class RegradePreviewSerializer(serializers.Serializer[Any]):
    digest = serializers.CharField()
    bank = serializers.ChoiceField(BankStep.values)
    marked = serializers.SerializerMethodField(help_text="Finished exams to be marked again.")
    running = serializers.SerializerMethodField(help_text="Unfinished papers that take the correction.")
    printed = serializers.SerializerMethodField(help_text="Printed papers on which it will not count.")
    changes = RegradeChangeSerializer(many=True)
    others = OtherVersionSerializer(many=True, help_text="Versions that are left alone unless ticked.")
    relied_on = RelianceSerializer(many=True, help_text="Signed results that rest on a score that changes.")

    def get_printed(self, seen: Preview) -> int:
        return len(seen.printed)

    def get_marked(self, seen: Preview) -> int:
        return len(seen.marked)

    def get_running(self, seen: Preview) -> int:
        return len(seen.running)


class RegradeSerializer(serializers.ModelSerializer[Regrade]):
    by = serializers.CharField(source="by.employee_id")

    class Meta:
        model = Regrade
        fields = ["id", "version", "scenario", "voided", "corrected", "by", "at", "reason"]


class UnmatchedAnswer(serializers.Serializer[Any]):
    text = serializers.CharField()
    times = serializers.IntegerField()


class UnmatchedAnswers(serializers.Serializer[Any]):
    version = serializers.IntegerField()
    given = UnmatchedAnswer(many=True)
