from typing import Any

from rest_framework import serializers

from quizzes.analysis.questions import Finding
from quizzes.analysis.rules import Band


class FigureSerializer(serializers.Serializer[Any]):
    band = serializers.ChoiceField(Band.choices, source="figure.band")
    percent = serializers.IntegerField(source="figure.percent", allow_null=True)
    answers = serializers.IntegerField(source="figure.answers", allow_null=True)
    people = serializers.IntegerField(source="figure.people", allow_null=True)


class HeatCellSerializer(FigureSerializer):
    rule = serializers.CharField(source="version.rule.reference")
    rule_id = serializers.IntegerField(source="version.rule_id")
    place = serializers.IntegerField(source="place.pk")
    place_name = serializers.CharField(source="place")


class ClauseFigureSerializer(FigureSerializer):
    clause = serializers.CharField(allow_null=True, help_text="Null for the rule as a whole.")
    slip = serializers.IntegerField(source="clause.version.slip.number", allow_null=True)


class AnswerShareSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    is_key = serializers.BooleanField()
    count = serializers.IntegerField()
    rest_percent = serializers.IntegerField(allow_null=True)


class AnswerSpreadSerializer(serializers.Serializer[Any]):
    key = AnswerShareSerializer()
    options = AnswerShareSerializer(many=True)
    wrong = AnswerShareSerializer(many=True)
    blank = serializers.IntegerField()


class QuestionStatisticsSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="version.pk", help_text="Of the question's version.")
    question = serializers.IntegerField(source="version.question_id")
    version = serializers.IntegerField(source="version.number")
    rule = serializers.CharField(source="version.reference")
    text = serializers.CharField(source="version")
    candidates = serializers.IntegerField()
    facility = serializers.FloatField(allow_null=True)
    discrimination = serializers.FloatField(allow_null=True)
    finding = serializers.ChoiceField(Finding.choices)
    reasons = serializers.ListField(child=serializers.CharField())


class QuestionSpreadSerializer(QuestionStatisticsSerializer):
    spread = AnswerSpreadSerializer(allow_null=True)
