from typing import Any

from django.core import signing
from django.utils.translation import gettext as _
from rest_framework import serializers

from competency.oversight.assessments.findings import LONGEST_NOTE, USUAL, Mark
from competency.oversight.models import Assessment, ChecklistVersion, Observation
from competency.oversight.rules import Finding
from core.api import Day, Input
from core.api.far_dates import FarDatesInput
from core.api.limits import LARGEST_NUMBER
from core.staff.access import caller
from core.staff.api.base import SignatureSerializer, SignedInput, Visible
from core.staff.models import Person, Place

# Far more than a checklist may have, so that a longer list is refused unread.
_MOST_ITEMS = 500


def photo_seal() -> signing.Signer:
    """Without it, a finding could name any stored file, such as a medical's scan, and so publish it."""
    return signing.Signer(salt="assessment photo")


class ObservationSerializer(serializers.ModelSerializer[Observation]):
    text = serializers.CharField(source="item.text")
    text_hi = serializers.CharField(source="item.text_hi")
    clause = serializers.CharField(source="item.clause")
    safety_critical = serializers.BooleanField(source="item.safety_critical")
    has_photo = serializers.SerializerMethodField()

    class Meta:
        model = Observation
        fields = [
            "id",
            "item",
            "text",
            "text_hi",
            "clause",
            "safety_critical",
            "finding",
            "note",
            "has_photo",
        ]

    def get_has_photo(self, observation: Observation) -> bool:
        return bool(observation.photo)


class AssessmentSerializer(serializers.ModelSerializer[Assessment]):
    employee_id = serializers.CharField(source="person.employee_id")
    checklist = serializers.IntegerField(source="checklist.checklist_id")
    version = serializers.IntegerField(source="checklist.number")
    title = serializers.CharField(source="checklist.title")
    findings = ObservationSerializer(source="observations", many=True)
    signature = SignatureSerializer()
    voided_at = serializers.DateTimeField(source="voiding.at", allow_null=True)
    void_reason = serializers.CharField(source="voiding.reason", allow_null=True)

    class Meta:
        model = Assessment
        fields = [
            *("id", "person", "employee_id", "checklist", "version", "title", "place", "observed_on"),
            *("met", "not_met", "not_seen", "findings", "remark"),
            *("signature", "entered_at", "voided_at", "void_reason"),
        ]


class Findable(Visible):
    """An instructor assesses people whose records they do not read."""

    def get_queryset(self) -> Any:
        return Person.objects.findable_by(caller(self.context["request"]))


class NewFinding(serializers.Serializer[Any]):
    item = serializers.IntegerField(min_value=1, max_value=LARGEST_NUMBER)
    finding = serializers.ChoiceField(Finding.choices)
    note = serializers.CharField(max_length=LONGEST_NOTE, default="", allow_blank=True)
    photo = serializers.CharField(max_length=200, required=False, help_text="As `photos/` gave it.")

    def validate_photo(self, sealed: str) -> str:
        try:
            return photo_seal().unsign(sealed)
        except signing.BadSignature:
            raise serializers.ValidationError(_("Attach the file again.")) from None


class NewAssessment(FarDatesInput, SignedInput):
    usual = USUAL

    person = Findable(queryset=Person.objects.all())
    checklist = serializers.IntegerField(min_value=1, max_value=LARGEST_NUMBER)
    version = serializers.IntegerField(
        min_value=1, max_value=30_000, help_text="The number of the one marked."
    )
    observed_on = Day()
    place = Visible(queryset=Place.objects.all(), required=False, help_text="By default, that day's posting.")
    findings = serializers.ListField(
        child=NewFinding(), max_length=_MOST_ITEMS, help_text="One for each item."
    )
    remark = serializers.CharField(max_length=2000, default="", allow_blank=True)

    def validate_findings(self, rows: list[dict[str, Any]]) -> dict[int, Mark]:
        marks = {row.pop("item"): Mark(**row) for row in rows}
        if len(marks) < len(rows):
            raise serializers.ValidationError(_("An item is marked twice."))
        return marks

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        named = ChecklistVersion.objects.filter(checklist=attrs["checklist"], number=attrs.pop("version"))
        if not (checklist := named.first()):
            raise serializers.ValidationError({"version": _("There is no such version of this checklist.")})
        return {**attrs, "checklist": checklist}


class NewAssessmentPhoto(Input):
    file = serializers.FileField(help_text="A JPEG or PNG.")


class AssessmentPhoto(serializers.Serializer[Any]):
    photo = serializers.CharField()


class AssessmentVoidInput(SignedInput):
    reason = serializers.CharField(max_length=2000)
