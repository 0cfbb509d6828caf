from rest_framework import serializers

from competency.refreshers.bookings.serializers import CourseCorrectionSerializer
from competency.refreshers.models import Booking, Resit, SecondFailure
from core.api import Day, Input
from core.staff.api.base import SignedInput, Visible


class ResitSerializer(serializers.ModelSerializer[Resit]):
    result = CourseCorrectionSerializer(allow_null=True)

    class Meta:
        model = Resit
        fields = ["id", "booking", "paper", "day", "cancelled", "result"]


class NewResit(Input):
    booking = Visible(queryset=Booking.objects.all())
    day = Day()


class ResitMarks(SignedInput):
    marks = serializers.CharField(
        max_length=20, required=False, help_text="Without it, those of the exam or assessment."
    )


class SecondFailureSerializer(serializers.ModelSerializer[SecondFailure]):
    class Meta:
        model = SecondFailure
        fields = ["id", "booking", "earlier", "at", "decision", "decided_at"]


class SecondFailureDecision(Input):
    decision = serializers.CharField(max_length=2000)
