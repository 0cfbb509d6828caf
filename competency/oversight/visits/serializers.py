from typing import Any

from rest_framework import serializers

from competency.oversight.models import Counselling, Visit
from competency.oversight.visits import rules
from core.api import Day, Input
from core.api.far_dates import FarDatesInput
from core.staff.api.base import EmployeeId, SignatureSerializer, SignedInput, Visible
from core.staff.models import Place


class CounsellingSerializer(serializers.ModelSerializer[Counselling]):
    employee_id = serializers.CharField(source="person.employee_id")
    references = serializers.ListField(child=serializers.CharField())
    acknowledged_at = serializers.DateTimeField(source="acknowledgement.at", allow_null=True)
    paper_seen_by = serializers.CharField(source="acknowledgement.signature.name", allow_null=True)
    voided_at = serializers.DateTimeField(source="voiding.at", allow_null=True)

    class Meta:
        model = Counselling
        fields = [
            "id",
            "visit",
            "employee_id",
            "counselled_on",
            "references",
            "note",
            "acknowledged_at",
            "paper_seen_by",
            "voided_at",
        ]


class VisitSerializer(serializers.ModelSerializer[Visit]):
    station_code = serializers.CharField(source="station.code")
    signature = SignatureSerializer()
    voided_at = serializers.DateTimeField(source="voiding.at", allow_null=True)

    class Meta:
        model = Visit
        fields = [
            "id",
            "station",
            "station_code",
            "visited_on",
            "remark",
            "signature",
            "entered_at",
            "voided_at",
        ]


class StationDueSerializer(serializers.Serializer[Any]):
    station = serializers.IntegerField(source="station.pk")
    station_code = serializers.CharField(source="station.code")
    last_visited = serializers.DateField(allow_null=True)
    due_on = serializers.DateField(allow_null=True)
    people_due = serializers.IntegerField()
    people_overdue = serializers.IntegerField()


class VisitTopicSerializer(serializers.Serializer[Any]):
    reference = serializers.CharField()
    title = serializers.CharField()
    why = serializers.CharField()


class VisitBriefSerializer(serializers.Serializer[Any]):
    employee_id = serializers.CharField(source="person.employee_id")
    name = serializers.CharField(source="person.name")
    last_counselled = serializers.DateField(source="due.last_counselled", allow_null=True)
    due_on = serializers.DateField(source="due.due_on", allow_null=True)
    on_duty = serializers.BooleanField()
    topics = VisitTopicSerializer(many=True)


class VisitedStation(Input):
    station = Visible(queryset=Place.objects.stations())


class VisitLine(Input):
    employee_id = EmployeeId(source="person")
    references = serializers.ListField(
        child=serializers.CharField(max_length=rules.LONGEST_TOPIC),
        max_length=rules.MOST_TOPICS,
        required=False,
        help_text="Rules, such as GR 199, or other topics. Give these, or a note.",
    )
    note = serializers.CharField(max_length=rules.LONGEST_NOTE, required=False, allow_blank=True)


class NewVisit(VisitedStation, FarDatesInput, SignedInput):
    usual = rules.USUAL

    visited_on = Day(required=False, help_text="Left out, today.")
    lines: Any = serializers.ListSerializer(child=VisitLine(), max_length=rules.MOST_PEOPLE)
    remark = serializers.CharField(max_length=2000, required=False, allow_blank=True)


class VisitPaper(SignedInput):
    employee_ids = serializers.ListField(child=EmployeeId(), source="people", max_length=rules.MOST_PEOPLE)


class VisitVoid(SignedInput):
    reason = serializers.CharField(max_length=2000)
