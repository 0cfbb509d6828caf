from datetime import date
from typing import Any

from rest_framework import serializers

from core.staff.api.base import SignatureSerializer, SignedInput, Visible
from core.staff.models import Place
from dfcc_training.portal.monthly_statement.figures import Figure
from dfcc_training.portal.monthly_statement.forms import month_from
from dfcc_training.portal.monthly_statement.models import SignedStatement
from dfcc_training.portal.reports.api import ReportPlaceSerializer


class StatementTotals(serializers.Serializer[Any]):
    """A figure is null if the caller may not know it."""

    def get_fields(self) -> dict[str, Any]:
        return {figure: serializers.IntegerField(allow_null=True) for figure in Figure.values}


class StatementLine(serializers.Serializer[Any]):
    person = serializers.IntegerField(source="person_id")
    name = serializers.CharField()
    employee_id = serializers.CharField()
    place = serializers.IntegerField(source="place_id", allow_null=True)
    cadre = serializers.CharField()


class StatementRow(serializers.Serializer[Any]):
    place = ReportPlaceSerializer(allow_null=True)
    cadre = serializers.CharField()
    totals = StatementTotals()


class StatementDifference(serializers.Serializer[Any]):
    figure = serializers.CharField()
    signed = serializers.IntegerField()
    now = serializers.IntegerField()
    come = StatementLine(many=True)
    gone = StatementLine(many=True)


class StatementAsSigned(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="signed.pk")
    as_on = serializers.DateField()
    signature = SignatureSerializer(source="signed.signature")
    totals = StatementTotals()
    last_month = StatementTotals()


class MonthlyStatementSerializer(serializers.Serializer[Any]):
    month = serializers.CharField(source="month_code")
    place = ReportPlaceSerializer(allow_null=True)
    as_on = serializers.DateField(source="live.as_on")
    totals = StatementTotals(source="live.totals", help_text="The registers', whether or not it is signed.")
    last_month = StatementTotals(source="live.last_month")
    signed = StatementAsSigned(source="as_signed", allow_null=True)
    differences = StatementDifference(many=True)


class SignedStatementSerializer(serializers.ModelSerializer[SignedStatement]):
    month = serializers.SerializerMethodField()
    signature = SignatureSerializer()
    void_reason = serializers.CharField(source="voiding.reason", allow_null=True)

    class Meta:
        model = SignedStatement
        fields = ["id", "place", "month", "as_on", "signature", "void_reason"]

    def get_month(self, signed: SignedStatement) -> str:
        return f"{signed.month:%Y-%m}"


class NewSignedStatement(SignedInput):
    place = Visible(queryset=Place.objects.all())
    month = serializers.CharField(help_text="YYYY-MM")

    def validate_month(self, text: str) -> date:
        return month_from(text)


class StatementVoidInput(SignedInput):
    reason = serializers.CharField(max_length=2000)
