from typing import Any

from rest_framework import serializers

from competency.qualifications.forms import USUAL
from competency.qualifications.models import Need, Qualification, QualificationKind
from competency.qualifications.services.kinds import LONGEST_NAME, MOST_MONTHS
from core.api import Day, Input
from core.api.far_dates import FarDatesInput
from core.staff.api.base import SignatureSerializer, SignedInput, Visible
from core.staff.models import Person, Place
from core.staff.posts import Cadre


class QualificationKindSerializer(serializers.ModelSerializer[QualificationKind]):
    class Meta:
        model = QualificationKind
        fields = ["id", "name", "name_hi", "months"]


class QualificationKindInput(Input):
    name = serializers.CharField(max_length=LONGEST_NAME)
    name_hi = serializers.CharField(max_length=LONGEST_NAME)
    months = serializers.IntegerField(min_value=1, max_value=MOST_MONTHS)


class QualificationNeedSerializer(serializers.ModelSerializer[Need]):
    signature = SignatureSerializer()
    ended_at = serializers.DateTimeField(source="ending.at", allow_null=True)

    class Meta:
        model = Need
        fields = ["id", "kind", "cadre", "place", "signature", "entered_at", "ended_at"]


class QualificationNeedTerms(Input):
    kind = Visible(queryset=QualificationKind.objects.all())
    unit = Visible(queryset=Place.objects.all())
    cadres = serializers.ListField(child=serializers.ChoiceField(Cadre.values), allow_empty=False)
    stations = Visible(
        queryset=Place.objects.all(), many=True, required=False, help_text="With none, the whole unit."
    )


class NewQualificationNeeds(QualificationNeedTerms, SignedInput):
    pass


class QualificationNeedPreview(serializers.Serializer[Any]):
    stopped = serializers.ListField(child=serializers.CharField(), help_text="Employee IDs.")
    warned = serializers.ListField(child=serializers.CharField())
    lacking = serializers.ListField(child=serializers.CharField(), help_text="Neither stopped nor warned.")
    effects = serializers.ListField(child=serializers.CharField())


class QualificationSerializer(serializers.ModelSerializer[Qualification]):
    employee_id = serializers.CharField(source="person.employee_id")
    signature = SignatureSerializer(allow_null=True)
    voided_at = serializers.DateTimeField(source="voiding.at", allow_null=True)
    void_reason = serializers.CharField(source="voiding.reason", allow_null=True)

    class Meta:
        model = Qualification
        fields = [
            *("id", "person", "employee_id", "kind", "obtained_on", "last_day"),
            *("source", "signature", "entered_at", "voided_at", "void_reason"),
        ]


class NewQualifications(FarDatesInput, SignedInput):
    usual = USUAL

    kind = Visible(queryset=QualificationKind.objects.all())
    people = Visible(queryset=Person.objects.all(), many=True, allow_empty=False)
    obtained_on = Day()
    last_day = Day(required=False, allow_null=True, help_text="Only if before its months of validity end.")


class QualificationVoidInput(SignedInput):
    reason = serializers.CharField(max_length=2000)
