"""Circulars, and the register that they share with slips."""

from typing import Any

from rest_framework import serializers

from core.api import Day, Input
from core.api.far_dates import FarDatesInput
from core.staff.api.base import EmployeeId, SignatureSerializer, SignedInput, Visible
from core.staff.models import Place
from core.staff.posts import Cadre
from quizzes.rulebook import usual_dates
from quizzes.rulebook.models import LONGEST_REASON, Circular, CircularKind
from quizzes.rulebook.models.circular import LONGEST_TEXT, MOST_PLACES
from quizzes.rulebook.questions import LONGEST_LINE, MOST_OPTIONS, MOST_QUESTIONS
from quizzes.rulebook.services.acknowledging import MOST_FROM_PAPER


def _options(**options: Any) -> serializers.ListField:
    return serializers.ListField(
        child=serializers.CharField(max_length=LONGEST_LINE), max_length=MOST_OPTIONS, **options
    )


class CircularQuestion(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=LONGEST_LINE)
    text_hi = serializers.CharField(max_length=LONGEST_LINE, default="", allow_blank=True)
    options = _options()
    options_hi = _options(default=list)


class NewCircularQuestion(CircularQuestion):
    right = serializers.IntegerField(
        min_value=1, max_value=MOST_OPTIONS, help_text="The right option, from 1. It is never given back."
    )


class CircularSerializer(serializers.ModelSerializer[Circular]):
    kind = serializers.CharField(help_text="`circular` or `drive`.")
    cadres = serializers.ListField(child=serializers.CharField())
    places = serializers.ListField(child=serializers.IntegerField(), help_text="None is the whole railway.")
    questions = CircularQuestion(many=True)
    has_pdf = serializers.SerializerMethodField()
    signature = SignatureSerializer()
    voided_because = serializers.CharField(source="voiding.reason", allow_null=True)

    class Meta:
        model = Circular
        fields = [
            *(
                "id",
                "kind",
                "number",
                "title",
                "title_hi",
                "issued_on",
                "last_day",
                "text",
                "text_hi",
                "has_pdf",
            ),
            *("cadres", "places", "questions", "circulated_at", "signature", "voided_because"),
        ]

    def get_has_pdf(self, circular: Circular) -> bool:
        return bool(circular.pdf)


class NewCircular(FarDatesInput, SignedInput):
    usual = usual_dates.CIRCULAR
    kind = serializers.ChoiceField(CircularKind.choices, default=CircularKind.CIRCULAR.value)
    number = serializers.CharField(max_length=40)
    title = serializers.CharField(max_length=200)
    title_hi = serializers.CharField(max_length=200, default="", allow_blank=True)
    issued_on = Day()
    last_day = Day(required=False, allow_null=True)
    text = serializers.CharField(max_length=LONGEST_TEXT, default="", allow_blank=True)
    text_hi = serializers.CharField(max_length=LONGEST_TEXT, default="", allow_blank=True)
    pdf = serializers.FileField(
        required=False, help_text="In a multipart body, questions are `questions[0]text` and so on."
    )
    cadres = serializers.ListField(child=serializers.ChoiceField(Cadre.choices), max_length=len(Cadre))
    places = serializers.ListField(
        child=Visible(queryset=Place.objects.all()),
        max_length=MOST_PLACES,
        default=list,
        help_text="Left out, it goes everywhere in the signer's charge.",
    )
    questions = serializers.ListField(child=NewCircularQuestion(), max_length=MOST_QUESTIONS, default=list)


class CircularAnswers(Input):
    answers = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=MOST_OPTIONS),
        max_length=MOST_QUESTIONS,
        default=list,
        help_text="For each question, the chosen option, from 1.",
    )


class SignaturesOnPaper(FarDatesInput, SignedInput):
    usual = usual_dates.PAPER
    employee_ids = serializers.ListField(child=EmployeeId(), source="people", max_length=MOST_FROM_PAPER)
    signed_on = Day()


class ReasonToVoid(SignedInput):
    reason = serializers.CharField(max_length=LONGEST_REASON)


class OfOneStation(Input):
    station = Visible(queryset=Place.objects.stations(), required=False)


class AcknowledgementRow(serializers.Serializer[Any]):
    employee_id = serializers.CharField()
    name = serializers.CharField()
    post = serializers.CharField()
    place_id = serializers.IntegerField(allow_null=True)
    acknowledgement_id = serializers.IntegerField(allow_null=True)
    acknowledged_at = serializers.DateTimeField(allow_null=True)
    signed_on = serializers.DateField(allow_null=True, help_text="Only for one from paper.")
    wrong_tries = serializers.IntegerField()
