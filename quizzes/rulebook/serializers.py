from rest_framework import serializers

from core.api import Day, Input
from core.api.far_dates import FarDatesInput
from core.dates import today
from core.staff.api.base import SignatureSerializer
from quizzes.rulebook import usual_dates
from quizzes.rulebook.models import (
    LONGEST_CLAUSE,
    LONGEST_REASON,
    MOST_CLAUSES,
    WORDINGS,
    Acknowledgement,
    Book,
    Change,
    Clause,
    RuleVersion,
    Slip,
)
from quizzes.rulebook.services.publishing import fingerprint


class RulesQuery(Input):
    on = Day(default=today, help_text="Today, if left out.")
    q = serializers.CharField(default="", max_length=100, help_text="A rule number, or words.")


class ClauseSerializer(serializers.ModelSerializer[Clause]):
    class Meta:
        model = Clause
        fields = ["id", "label", "digest", "digest_hi", "official", "official_hi"]
        extra_kwargs = {name: {"max_length": LONGEST_CLAUSE} for name in WORDINGS}


class RuleSerializer(serializers.ModelSerializer[RuleVersion]):
    book = serializers.CharField(source="rule.book.code")
    reference = serializers.CharField(source="rule.reference")
    slip = serializers.IntegerField(source="slip.number", allow_null=True)
    clauses = ClauseSerializer(many=True)

    class Meta:
        model = RuleVersion
        fields = [
            "id",
            "book",
            "reference",
            "slip",
            "change",
            "in_force_from",
            "title",
            "title_hi",
            "clauses",
        ]


class SlipSerializer(serializers.ModelSerializer[Slip]):
    book = serializers.CharField(source="book.code")
    changes = RuleSerializer(source="versions", many=True)
    has_pdf = serializers.SerializerMethodField()
    fingerprint = serializers.SerializerMethodField(help_text="Send it as `previewed` to publish this text.")

    class Meta:
        model = Slip
        fields = [
            "id",
            "book",
            "number",
            "issued_on",
            "in_force_on",
            "published_at",
            "circulated_at",
            "changes",
            "has_pdf",
            "fingerprint",
        ]

    def get_has_pdf(self, slip: Slip) -> bool:
        return bool(slip.pdf)

    def get_fingerprint(self, slip: Slip) -> str:
        return fingerprint(slip)


class _SlipDates(FarDatesInput):
    issued_on = Day()
    in_force_on = Day()


class SlipRedating(_SlipDates):
    reason = serializers.CharField(max_length=LONGEST_REASON)


class SlipTerms(_SlipDates):
    number = serializers.IntegerField(min_value=1, max_value=9999)


class NewSlip(SlipTerms):
    usual = usual_dates.SLIP
    book = serializers.SlugRelatedField("code", queryset=Book.objects.all())


class SlipPdf(Input):
    file = serializers.FileField()


class DroppedChange(Input):
    reference = serializers.CharField(max_length=60, help_text="As in the draft's `changes`.")


class OfficialWording(Input):
    official = serializers.CharField(max_length=LONGEST_CLAUSE, allow_blank=True)
    official_hi = serializers.CharField(max_length=LONGEST_CLAUSE, allow_blank=True)


class SlipChange(Input):
    change = serializers.ChoiceField(Change.choices)
    reference = serializers.CharField(max_length=60)
    title = serializers.CharField(max_length=200, default="", allow_blank=True)
    title_hi = serializers.CharField(max_length=200, default="", allow_blank=True)
    clauses = serializers.ListField(child=ClauseSerializer(), max_length=MOST_CLAUSES, default=list)


class SlipPublication(Input):
    previewed = serializers.CharField(max_length=64)


class AcknowledgementSerializer(serializers.ModelSerializer[Acknowledgement]):
    slip_id = serializers.IntegerField(allow_null=True)
    slip_number = serializers.IntegerField(source="slip.number", allow_null=True)
    circular_id = serializers.IntegerField(allow_null=True)
    employee_id = serializers.CharField(source="person.employee_id")
    from_paper = serializers.BooleanField()
    signature = SignatureSerializer(allow_null=True, help_text="Of whoever saw it signed on paper.")
    voided_because = serializers.CharField(source="voiding.reason", allow_null=True)

    class Meta:
        model = Acknowledgement
        fields = [
            "id",
            "slip_id",
            "slip_number",
            "circular_id",
            "employee_id",
            "at",
            "from_paper",
            "signed_on",
            "signature",
            "tries",
            "voided_because",
        ]
