import base64
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from core import uploads
from core.api import Input
from core.staff.access import caller
from core.staff.posts import Cadre
from quizzes.bank import pictures
from quizzes.bank.content import LONGEST_WORDING, Content, Key, Words
from quizzes.bank.models import LONGEST_TOPIC, QuestionVersion, State
from quizzes.bank.question_types import TYPES, Type
from quizzes.bank.references import Tie, clause_named
from quizzes.bank.services import Draft
from quizzes.bank.validation import MOST_OPTIONS


class QuestionText(serializers.Serializer[Any]):
    text = serializers.CharField(default="", allow_blank=True, max_length=LONGEST_WORDING)
    text_hi = serializers.CharField(default="", allow_blank=True, max_length=LONGEST_WORDING)

    def validate(self, attrs: dict[str, Any]) -> Words:
        return Words(**attrs)


class QuestionWords(QuestionText):
    picture = serializers.CharField(default="", allow_blank=True, help_text="A picture already in the bank.")
    picture_data = serializers.CharField(
        required=False, write_only=True, help_text="A new PNG, JPEG or GIF, in base64."
    )

    def validate_picture(self, name: str) -> str:
        if name and not pictures.may_see(caller(self.context["request"]), name):
            raise serializers.ValidationError(_("No question has that picture."))
        return name

    def validate_picture_data(self, encoded: str) -> str:
        try:
            return uploads.store(base64.b64decode(encoded), uploads.PICTURES)
        except ValueError:
            raise serializers.ValidationError(_("Send the picture in base64.")) from None

    def validate(self, attrs: dict[str, Any]) -> Words:
        return Words(attrs["text"], attrs["text_hi"], attrs.get("picture_data", attrs["picture"]))


def _tuples(attrs: dict[str, Any]) -> dict[str, Any]:
    return {name: tuple(value) if isinstance(value, list) else value for name, value in attrs.items()}


class QuestionKey(serializers.Serializer[Any]):
    in_order = serializers.BooleanField(required=False, help_text="The options are never shuffled.")
    right = serializers.ListField(
        child=serializers.IntegerField(), required=False, help_text="The right options, counted from 0."
    )
    value = serializers.CharField(required=False, allow_blank=True, max_length=30)
    tolerance = serializers.CharField(required=False, max_length=30)
    unit = QuestionText(required=False)
    accepted = serializers.ListField(child=QuestionText(), required=False, max_length=MOST_OPTIONS)
    matches = serializers.ListField(child=QuestionWords(), required=False, max_length=MOST_OPTIONS)

    def validate_right(self, right: list[int]) -> list[int]:
        return sorted(set(right))

    def validate(self, attrs: dict[str, Any]) -> Key:
        return Key(**_tuples(attrs))


class QuestionContent(serializers.Serializer[Any]):
    type = serializers.ChoiceField(Type.choices)
    stem = QuestionWords()
    options = serializers.ListField(child=QuestionWords(), required=False, max_length=MOST_OPTIONS)
    key = QuestionKey(required=False)
    explanation = QuestionText(required=False)

    def validate(self, attrs: dict[str, Any]) -> Content:
        attrs["options"] = attrs.get("options") or TYPES[attrs["type"]].usual_options
        return Content(**_tuples(attrs))


class QuestionSerializer(serializers.ModelSerializer[QuestionVersion]):
    id = serializers.IntegerField(source="question_id")
    version = serializers.IntegerField(source="number")
    state = serializers.ChoiceField(State.choices)
    rule = serializers.CharField(source="reference")
    content = QuestionContent()
    topic = serializers.CharField(source="question.topic")
    cadres = serializers.ListField(child=serializers.ChoiceField(Cadre.choices))
    exam_only = serializers.BooleanField(source="question.exam_only")
    author = serializers.CharField(source="author.employee_id", allow_null=True)
    approved_by = serializers.CharField(source="approval.by.employee_id", allow_null=True)
    approved_at = serializers.DateTimeField(source="approval.at", allow_null=True)

    class Meta:
        model = QuestionVersion
        fields = [
            *("id", "version", "state", "rule", "content", "topic", "cadres", "safety_critical"),
            *("exam_only", "model_written", "author", "approved_by", "approved_at"),
        ]


class Tied(Input):
    rule = serializers.CharField(
        default="", allow_blank=True, max_length=100, help_text="Such as GR 199(4), or GR 199."
    )

    def validate_rule(self, reference: str) -> Tie | None:
        tie = clause_named(reference) if reference else None
        if reference and tie is None:
            raise serializers.ValidationError(_("No rule or clause in force has that reference."))
        return tie


class NewQuestion(Tied):
    content = QuestionContent()
    topic = serializers.CharField(default="", allow_blank=True, max_length=LONGEST_TOPIC)
    cadres = serializers.ListField(child=serializers.ChoiceField(Cadre.choices), default=list)
    safety_critical = serializers.BooleanField(default=False)
    exam_only = serializers.BooleanField(default=False)


def draft_of(given: dict[str, Any]) -> Draft:
    tie = given.pop("rule")
    return Draft(**given, **(tie._asdict() if tie else {}))


class VersionRead(Input):
    version = serializers.IntegerField(
        min_value=1, max_value=32767, help_text="The version that you read. If it is not the latest: 409."
    )


class NewQuestionVersion(VersionRead, NewQuestion):
    # Required, so that leaving it out cannot cut a question loose from its rule.
    rule = serializers.CharField(allow_blank=True, max_length=100)


class QuestionConfirmation(VersionRead, Tied):
    """With no rule, it is tied to the clause that now has its reference."""


class RuleCoverageSerializer(serializers.Serializer[Any]):
    reference = serializers.CharField(source="version.rule.reference")
    title = serializers.CharField(source="version.title")
    title_hi = serializers.CharField(source="version.title_hi")
    approved = serializers.IntegerField(help_text="The questions that an exam can draw today.")
    waiting = serializers.IntegerField(help_text="Those that await approval.")
