from rest_framework import serializers

from competency.refreshers.models import Booking, Correction, Course, Result
from core.api import Input
from core.staff.api.base import EmployeeId, SignatureSerializer, Visible


class CourseResultSerializer(serializers.ModelSerializer[Result]):
    class Meta:
        model = Result
        fields = ["outcome", "marks", "exam", "certificate", "qualification", "set_aside_because"]


class CourseCorrectionSerializer(serializers.ModelSerializer[Correction]):
    signature = SignatureSerializer()

    class Meta:
        model = Correction
        fields = ["outcome", "marks", "exam", "certificate", "qualification", "resit", "reason", "signature"]


class BookingSerializer(serializers.ModelSerializer[Booking]):
    employee_id = serializers.CharField(source="person.employee_id")
    name = serializers.CharField(source="person.name")
    ends_too_late = serializers.BooleanField(help_text="The course ends after the person's validity does.")
    result = CourseResultSerializer(allow_null=True, help_text="As first signed.")
    corrections = CourseCorrectionSerializer(many=True, help_text="The last one stands.")

    class Meta:
        model = Booking
        fields = [
            *("id", "course", "employee_id", "name", "state", "nominated_at", "ends_too_late"),
            *("result", "corrections"),
        ]


class Nomination(Input):
    course = Visible(queryset=Course.objects.all())
    employee_id = EmployeeId(source="person")
    over_leave = serializers.BooleanField(
        default=False, help_text="Agrees that the seat takes the place of an absence."
    )
