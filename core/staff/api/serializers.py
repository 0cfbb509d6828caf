from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core.api import Day, Input, YesNo
from core.api.far_dates import FarDatesInput
from core.staff import usual_dates
from core.staff.api.base import EmployeeId, Visible
from core.staff.mobiles import LONGEST_TYPED
from core.staff.models import Appointment, Person, Place
from core.staff.orders.serializers import MoveSerializer
from core.staff.posts import Cadre, Post
from core.staff.roles import PlaceKind, Role


class PlaceSerializer(serializers.ModelSerializer[Place]):
    class Meta:
        model = Place
        fields = ["id", "kind", "code", "name", "name_hi", "parent", "is_dfccil_institute"]


class PlaceChange(Input):
    name = serializers.CharField(max_length=120, required=False)
    name_hi = serializers.CharField(max_length=120, required=False, allow_blank=True)
    code = serializers.CharField(max_length=12, required=False, allow_blank=True)
    is_dfccil_institute = YesNo(required=False)
    parent = Visible(queryset=Place.objects.all(), required=False, allow_null=True)  # type: ignore[assignment]


class NewPlace(PlaceChange):
    kind = serializers.ChoiceField(PlaceKind.choices)
    name = serializers.CharField(max_length=120)


class PersonSerializer(serializers.ModelSerializer[Person]):
    cadre = serializers.ChoiceField(Cadre.choices, allow_null=True)
    place_code = serializers.CharField(source="place.code", allow_null=True)
    coming_moves = serializers.SerializerMethodField()

    class Meta:
        model = Person
        fields = [
            "id",
            "employee_id",
            "name",
            "post",
            "cadre",
            "designation",
            "grade",
            "place",
            "place_code",
            "left_on",
            "medical_due_on",
            "mobile",
            "coming_moves",
        ]

    @extend_schema_field(MoveSerializer(many=True))
    def get_coming_moves(self, person: Person) -> Any:
        return MoveSerializer([move for move in person.moves.all() if move.is_coming], many=True).data


class PersonChange(FarDatesInput):
    employee_id = serializers.CharField(max_length=30, required=False)
    name = serializers.CharField(max_length=120, required=False)
    username = serializers.CharField(max_length=30, required=False, allow_blank=True)
    post = serializers.ChoiceField(Post.choices, required=False, allow_blank=True)
    designation = serializers.CharField(max_length=120, required=False, allow_blank=True)
    grade = serializers.CharField(max_length=10, required=False, allow_blank=True)
    email = serializers.EmailField(max_length=254, required=False, allow_blank=True)
    mobile = serializers.CharField(max_length=LONGEST_TYPED, required=False, allow_blank=True)
    left_on = Day(required=False, allow_null=True)
    medical_due_on = Day(required=False, allow_null=True)
    disabled = YesNo(required=False)


class NewPerson(PersonChange):
    # Someone newly listed may have left long ago.
    confirm = None  # type: ignore[assignment]
    employee_id = serializers.CharField(max_length=30)
    name = serializers.CharField(max_length=120)
    place = Visible(queryset=Place.objects.all(), required=False)
    posted_on = Day(required=False)


class PasswordCodeSerializer(Input):
    code = serializers.CharField()
    days = serializers.IntegerField(help_text="How long it lasts.")


class Transfer(FarDatesInput):
    usual = usual_dates.TRANSFER

    place = Visible(queryset=Place.objects.all())
    first_day = Day(help_text="One in the future enters an order, which takes effect on that day.")
    keep_appointments = YesNo(required=False, help_text="Otherwise those that they leave behind end.")
    correction = YesNo(required=False, help_text="Replaces the place and date of the present posting.")


class AppointmentSerializer(serializers.ModelSerializer[Appointment]):
    employee_id = serializers.CharField(source="person.employee_id")

    class Meta:
        model = Appointment
        fields = ["id", "employee_id", "role", "place", "first_day", "last_day", "entered_at", "ended_at"]


class NewAppointment(FarDatesInput):
    usual = usual_dates.APPOINTMENT

    employee_id = EmployeeId(source="person")
    role = serializers.ChoiceField(Role.choices)
    place = Visible(queryset=Place.objects.all(), required=False, allow_null=True)
    first_day = Day(required=False)
    last_day = Day(required=False, allow_null=True)


class AppointmentEnd(FarDatesInput):
    usual = usual_dates.ENDING

    last_day = Day(required=False, allow_null=True, help_text="Without it, the role ends at once.")


class Settings(Input):
    commissioned_on = Day(required=False, allow_null=True)
    case_window_days = serializers.IntegerField(min_value=0, max_value=365, required=False)
    evidence_days = serializers.IntegerField(min_value=1, max_value=365, required=False)
    rest_between_hours = serializers.IntegerField(min_value=0, max_value=24, required=False)
    weekly_work_hours = serializers.IntegerField(min_value=1, max_value=168, required=False)
    weekly_rest_hours = serializers.IntegerField(min_value=0, max_value=72, required=False)
    medical_first_age = serializers.IntegerField(min_value=18, max_value=70, required=False)
    medical_first_years = serializers.IntegerField(min_value=1, max_value=10, required=False)
    medical_second_age = serializers.IntegerField(min_value=18, max_value=70, required=False)
    medical_second_years = serializers.IntegerField(min_value=1, max_value=10, required=False)
    medical_last_years = serializers.IntegerField(min_value=1, max_value=10, required=False)
    medical_classes = serializers.DictField(
        child=serializers.CharField(max_length=3),
        required=False,
        help_text="By cadre; one left out needs A-2. Raising one stops everyone found fit only in a lower.",
    )
    special_medical_days = serializers.IntegerField(min_value=30, max_value=365, required=False)
    assurance_absence_days = serializers.IntegerField(min_value=1, max_value=365, required=False)
    visit_months_d = serializers.IntegerField(min_value=1, max_value=24, required=False)
    visit_months_c = serializers.IntegerField(min_value=1, max_value=24, required=False)
    visit_months = serializers.IntegerField(min_value=1, max_value=24, required=False)
    grading_months = serializers.IntegerField(min_value=1, max_value=24, required=False)
