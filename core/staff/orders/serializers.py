from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core.api import Day, Input, YesNo
from core.api.far_dates import FarDatesInput
from core.staff import usual_dates
from core.staff.api.base import EmployeeId, Visible
from core.staff.models import Move, Order, Place
from core.staff.orders.services import MOST_MOVES
from core.staff.posts import Post


class MoveSerializer(serializers.ModelSerializer[Move]):
    employee_id = serializers.CharField(source="person.employee_id")
    first_day = serializers.DateField(source="day", help_text="At the new place or post, or out of service.")
    left_on = serializers.SerializerMethodField()

    class Meta:
        model = Move
        fields = [
            *(
                "id",
                "order",
                "employee_id",
                "kind",
                "state",
                "first_day",
                "left_on",
                "place",
                "post",
                "grade",
            ),
            *("designation", "keep_appointments", "from_place", "from_post"),
        ]

    @extend_schema_field(serializers.DateField(allow_null=True))
    def get_left_on(self, move: Move) -> Any:
        return move.last_day.isoformat() if move.retires else None


class OrderSerializer(serializers.ModelSerializer[Order]):
    moves = MoveSerializer(many=True, help_text="Those that the caller may read.")

    class Meta:
        model = Order
        fields = ["id", "reference", "issued_on", "moves"]


class _Terms(Input):
    first_day = Day(required=False, help_text="For a transfer or a promotion.")
    left_on = Day(required=False, help_text="For a retirement: the last day of service.")
    place = Visible(queryset=Place.objects.all(), required=False, allow_null=True)
    post = serializers.ChoiceField(
        Post.choices, required=False, allow_blank=True, allow_null=True, help_text="Empty: no operating post."
    )
    grade = serializers.CharField(max_length=10, required=False, allow_blank=True)
    designation = serializers.CharField(max_length=120, required=False, allow_blank=True)
    keep_appointments = YesNo(required=False, help_text="Otherwise those that they leave behind end.")


class NewMove(_Terms):
    employee_id = EmployeeId(source="person")


class MoreMoves(FarDatesInput):
    moves = NewMove(many=True, min_length=1, max_length=MOST_MOVES)  # type: ignore[call-arg]


class OrderChange(FarDatesInput):
    usual = usual_dates.ORDER

    reference = serializers.CharField(max_length=80, required=False, allow_blank=True)
    issued_on = Day(required=False)


class NewOrder(MoreMoves):
    reference = serializers.CharField(max_length=80, required=False, allow_blank=True)
    issued_on = Day(required=False)


class OrderCancelling(Input):
    bring_back = YesNo(required=False, help_text="Returns the duties that it withdrew. True unless given.")


class MoveChange(_Terms, OrderCancelling, FarDatesInput):
    usual = usual_dates.ORDER
