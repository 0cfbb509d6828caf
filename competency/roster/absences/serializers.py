from typing import Any

from rest_framework import serializers

from competency.roster.absences.forms import USUAL
from competency.roster.absences.review import Review
from competency.roster.displacement.plan import BroughtBack, LeftOff
from competency.roster.models import Absence, AbsenceKind
from competency.roster.relief.openings import MOST_OPENINGS
from competency.roster.relief.proposal import Proposed
from core.api import Day, Input, Moment, YesNo
from core.api.far_dates import FarDatesInput
from core.staff.api.base import EmployeeId


class _DutyId(serializers.IntegerField):
    def to_representation(self, value: Any) -> int:
        return int(value.pk)


class AbsenceSerializer(serializers.ModelSerializer[Absence]):
    employee_id = serializers.CharField(source="person.employee_id")

    class Meta:
        model = Absence
        fields = ["id", "employee_id", "kind", "first_day", "last_day", "cancelled"]


class AbsenceShiftSerializer(serializers.Serializer[Proposed]):
    station = serializers.IntegerField(source="opening.station.pk")
    starts_at = serializers.DateTimeField(source="opening.starts_at")
    ends_at = serializers.DateTimeField(source="opening.ends_at")
    employee_id = serializers.CharField(source="chosen.person.employee_id", allow_null=True, default=None)
    take_rest_day = serializers.BooleanField(source="chosen.takes_rest_day", default=False)
    why_none = serializers.CharField()


class AbsenceReviewSerializer(serializers.Serializer[Review]):
    taken_off = serializers.ListField(source="effect.taken_off", child=_DutyId())
    relievers = AbsenceShiftSerializer(source="proposal.shifts", many=True)
    unmanned_elsewhere = serializers.ListField(source="effect.elsewhere", child=serializers.CharField())
    special_medical = serializers.CharField(source="special_medical.message", allow_null=True, default=None)


class LeftOffSerializer(serializers.Serializer[LeftOff]):
    duty = serializers.IntegerField(source="duty.pk")
    day = serializers.DateField(source="duty.day")
    code = serializers.CharField(source="refusal.code")
    message = serializers.CharField(source="refusal.message")


class BroughtBackSerializer(serializers.Serializer[BroughtBack]):
    """The ids are those of the cancelled duties."""

    back = serializers.ListField(child=_DutyId())
    released = serializers.ListField(child=_DutyId())
    rests = serializers.ListField(child=_DutyId())
    left_off = LeftOffSerializer(many=True)


class AbsenceReliever(serializers.Serializer[Any]):
    starts_at = Moment()
    employee_id = EmployeeId(source="person", allow_null=True)
    take_rest_day = YesNo(required=False)


class AbsenceExtension(FarDatesInput):
    usual = USUAL

    last_day = Day()
    relievers = serializers.ListField(child=AbsenceReliever(), required=False, max_length=MOST_OPENINGS)
    dry_run = YesNo(required=False, help_text="Saves nothing, and proposes `relievers`.")


class NewAbsence(AbsenceExtension):
    employee_id = EmployeeId(source="person")
    kind = serializers.ChoiceField(AbsenceKind.choices)
    first_day = Day()


class AbsenceEnd(Input):
    bring_back = YesNo(required=False, help_text="True unless given.")


class AbsenceShortening(AbsenceEnd):
    last_day = Day()
