from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api import Day, Input
from core.staff.api.base import EmployeeId, Visible
from quizzes.attempts.blueprints.terms import LONGEST_PAPER
from quizzes.attempts.models import PrintedPaper, Quiz
from quizzes.attempts.models.printed import PaperState
from quizzes.attempts.papers.serializers import PaperQuestionSerializer, ResponseField, ShortList
from quizzes.attempts.printed_papers.slips import Slips
from quizzes.bank.content import Response


class PrintedPaperSerializer(serializers.ModelSerializer[PrintedPaper]):
    serial = serializers.CharField()
    employee_id = serializers.CharField(source="person.employee_id")
    state = serializers.ChoiceField(PaperState.choices)
    paper = PaperQuestionSerializer(many=True)
    slips = serializers.SerializerMethodField(help_text="What correction slips do to it, while it waits.")

    class Meta:
        model = PrintedPaper
        fields = [
            *("id", "serial", "sitting", "employee_id", "state", "attempt"),
            *("cancelled_at", "cancelled_because", "paper", "slips"),
        ]

    @cached_property
    def _slips(self) -> Slips:
        return Slips()

    def get_slips(self, paper: PrintedPaper) -> list[str]:
        return list(map(str, self._slips.overtaking(paper))) if paper.state == PaperState.WAITING else []


class PrintedSittingSerializer(serializers.Serializer[Any]):
    sitting = serializers.IntegerField()
    papers = PrintedPaperSerializer(many=True)


class NewPapers(Input):
    quiz = Visible(queryset=Quiz.objects.all())
    employee_ids = ShortList(child=EmployeeId(), source="people", max_length=1000)


class WrittenSerializer(serializers.Serializer[Any]):
    position = serializers.IntegerField()
    response = ResponseField(allow_null=True)


class KeyLineSerializer(WrittenSerializer):
    safety_critical = serializers.BooleanField()


class NewEntry(Input):
    sat_on = Day()
    answers = serializers.ListSerializer[Any](child=WrittenSerializer(), max_length=LONGEST_PAPER)

    def validate_answers(self, answers: list[dict[str, Any]]) -> dict[int, Response]:
        responses = {each["position"]: each["response"] for each in answers}
        if len(responses) < len(answers):
            raise serializers.ValidationError(_("Give each question's answer only once."))
        return responses
