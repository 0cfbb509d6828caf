from typing import Any

from rest_framework import serializers

from competency.refreshers.models import Course
from competency.refreshers.planning.proposal import MOST_PEOPLE, USUAL_MONTHS
from competency.refreshers.planning.scope import MONTHS
from competency.refreshers.planning.services import Change
from competency.refreshers.planning.solver import Why
from competency.refreshers.rules import LONGEST_COURSE_DAYS
from core.api import Input
from core.staff.api.base import EmployeeId, Visible
from core.staff.models import Place
from core.staff.posts import Cadre


class ForecastQuery(Input):
    place = Visible(queryset=Place.objects.all(), required=False)
    cadre = serializers.ChoiceField(Cadre.choices, required=False)


class PlanQuery(ForecastQuery):
    months = serializers.IntegerField(min_value=1, max_value=MONTHS, default=USUAL_MONTHS)


class ForecastMonth(serializers.Serializer[Any]):
    first_day = serializers.DateField(allow_null=True, help_text="Null for those who have already lapsed.")
    due = serializers.IntegerField()
    booked = serializers.IntegerField()
    seats = serializers.IntegerField()
    free_seats = serializers.IntegerField()


class Forecast(serializers.Serializer[Any]):
    months = ForecastMonth(many=True)


class StationOutlook(serializers.Serializer[Any]):
    station = serializers.IntegerField(source="station_id")
    station_code = serializers.CharField()
    cadre = serializers.CharField()
    minimum = serializers.IntegerField()
    certified = serializers.IntegerField()
    short_from = serializers.DateField(allow_null=True)
    short_from_if_booked_pass = serializers.DateField(allow_null=True)


class _Due(serializers.Serializer[Any]):
    employee_id = serializers.CharField(source="standing.person.employee_id")
    name = serializers.CharField(source="standing.person.name")
    last_day = serializers.DateField(source="standing.last_day")
    explanation = serializers.CharField(help_text="Why they were chosen or left, in a sentence.")
    case_opens_on = serializers.DateField(
        allow_null=True, help_text="Null where there is no local route, or the course ends in time."
    )


class ProposedSeat(_Due):
    course = serializers.IntegerField(source="course.pk")
    days_spare = serializers.IntegerField()
    lapse_days = serializers.IntegerField(help_text="Days without validity, from today to the course's end.")
    leave_lost = serializers.ListField(
        child=serializers.DateField(), help_text="Days of approved leave that the course would displace."
    )


class LeftOverPerson(_Due):
    reason = serializers.ChoiceField(Why.choices, source="why")
    certificate = serializers.IntegerField(source="standing.certificate_id")
    lapse_days = serializers.IntegerField(help_text="Days without validity, from today to `due_by`.")
    circumstances = serializers.CharField()


class RefresherPlan(serializers.Serializer[Any]):
    due_by = serializers.DateField()
    proved_best = serializers.BooleanField()
    seats = ProposedSeat(many=True)
    left_over = LeftOverPerson(many=True)


class AcceptedSeatInput(Input):
    course = Visible(queryset=Course.objects.all())
    employee_id = EmployeeId(source="person")
    leave_lost = serializers.ListField(
        child=serializers.DateField(),
        required=False,
        max_length=LONGEST_COURSE_DAYS,
        help_text="As the plan gave it. If it is sent, the seat is not booked over any other leave.",
    )


class AcceptPlanInput(Input):
    seats = serializers.ListField(child=AcceptedSeatInput(), allow_empty=False, max_length=MOST_PEOPLE)


class _Pair(serializers.Serializer[Any]):
    employee_id = serializers.CharField(source="person.employee_id")
    course = serializers.IntegerField(source="course.pk")


class BookedSeat(_Pair):
    booking = serializers.IntegerField(source="pk")


class SeatNotBooked(_Pair):
    reason = serializers.ChoiceField(Change.choices, source="why")


class AcceptedPlan(serializers.Serializer[Any]):
    booked = BookedSeat(many=True)
    not_booked = SeatNotBooked(many=True)
    over_leave = serializers.ListField(
        child=serializers.CharField(), help_text="The employee IDs of those booked in place of leave."
    )
