from rest_framework import serializers

from competency.roster.absences.permissions import MOST_DAYS
from competency.roster.applications.forms import USUAL_DAYS
from competency.roster.applications.rules import Overtaken
from competency.roster.models import Application, Duty
from competency.roster.models.application import LEAVE_KINDS, LONGEST_REMARK
from competency.roster.relief.proposal_api import ShiftRelief
from core.api import Day, Input
from core.api.far_dates import FarDatesInput
from core.staff.api.base import Visible


class ApplicationSerializer(serializers.ModelSerializer[Application]):
    employee_id = serializers.CharField(source="person.employee_id")
    name = serializers.CharField(source="person.name")
    colleague_name = serializers.CharField(source="colleague.name", allow_null=True)
    overtaken = serializers.ChoiceField(
        Overtaken.choices, allow_blank=True, help_text="Why it can no longer be granted, or empty."
    )

    class Meta:
        model = Application
        fields = (
            *("id", "person", "employee_id", "name", "station", "first_day", "last_day", "kind", "remark"),
            *("duty", "colleague", "colleague_name", "other"),
            *("state", "overtaken", "asked_at", "closed_by", "closed_at", "reason"),
        )


class ColleagueDutySerializer(serializers.ModelSerializer[Duty]):
    name = serializers.CharField(source="person.name")

    class Meta:
        model = Duty
        fields = ("id", "name", "day", "kind", "starts_at", "ends_at")


class LeaveAsked(FarDatesInput):
    usual = USUAL_DAYS

    kind = serializers.ChoiceField(LEAVE_KINDS)
    first_day = Day()
    last_day = Day()
    remark = serializers.CharField(required=False, allow_blank=True, max_length=LONGEST_REMARK)


class DutyToExchange(Input):
    duty = Visible(queryset=Duty.objects.all())
    day = Day(required=False, help_text="The day of the colleague's duty, if it is another.")


class ExchangeAsked(Input):
    duty = Visible(queryset=Duty.objects.all())
    other = serializers.IntegerField(
        min_value=1, max_value=2**62, help_text="One of those from `colleagues`."
    )


class ApplicationRefusal(Input):
    reason = serializers.CharField(max_length=LONGEST_REMARK)


class ApplicationGrant(Input):
    shifts = serializers.ListField(
        child=ShiftRelief(), required=False, max_length=MOST_DAYS, help_text="One left out stays unmanned."
    )
