from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.refreshers.arrivals import services
from competency.refreshers.models import Arrival, Booking, Course
from core.api import Input
from core.api.filters import IdFilter, OfPerson
from core.staff.access import SIGNED_IN
from core.staff.api.base import EmployeeId, Scoped, Visible


class CourseArrivalSerializer(serializers.ModelSerializer[Arrival]):
    course = serializers.IntegerField(source="booking.course_id")
    employee_id = serializers.CharField(source="person.employee_id")

    class Meta:
        model = Arrival
        fields = ["id", "course", "booking", "employee_id", "way", "at", "in_place_of", "seat_to", "undone"]


class CourseSeat(Input):
    booking = Visible(queryset=Booking.objects.all())


class CourseSubstitute(CourseSeat):
    employee_id = EmployeeId(source="person", help_text="Who came in place of the booking's trainee.")


class CourseWalkIn(Input):
    course = Visible(queryset=Course.objects.all())
    employee_id = EmployeeId(source="person")


class ArrivalFilters(OfPerson):
    course = IdFilter("booking__course")

    class Meta:
        model = Arrival
        fields = ["way", "undone"]


class Arrivals(Scoped[Arrival], viewsets.ReadOnlyModelViewSet[Arrival]):
    """Who came to a course, and who did not. `in_place_of` and `seat_to` are bookings."""

    access = SIGNED_IN
    queryset = Arrival.objects.select_related("booking", "person")
    serializer_class = CourseArrivalSerializer
    filterset_class = ArrivalFilters

    @extend_schema(request=CourseSeat)
    def create(self, request: Request) -> Response:
        """The trainee has come."""
        [arrival] = services.arrive(actor=self.caller, bookings=[CourseSeat.read(request)["booking"]])
        return self.show(arrival, 201)

    @extend_schema(request=CourseSeat, responses={201: CourseArrivalSerializer})
    @action(detail=False, methods=["post"], url_path="no-show")
    def no_show(self, request: Request) -> Response:
        """Tells the TI, and gives the seat to the waiting list."""
        return self.show(services.no_show(actor=self.caller, **CourseSeat.read(request)), 201)

    @extend_schema(request=CourseWalkIn, responses={201: CourseArrivalSerializer})
    @action(detail=False, methods=["post"], url_path="walk-in")
    def walk_in(self, request: Request) -> Response:
        return self.show(services.walk_in(actor=self.caller, **CourseWalkIn.read(request)), 201)

    @extend_schema(request=CourseSubstitute, responses={201: CourseArrivalSerializer})
    @action(detail=False, methods=["post"])
    def substitute(self, request: Request) -> Response:
        return self.show(services.substitute(actor=self.caller, **CourseSubstitute.read(request)), 201)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def undo(self, request: Request, **_: Any) -> Response:
        return self.show(services.undo(actor=self.caller, arrival=self.get_object()))


router = SimpleRouter()
router.register("course-arrivals", Arrivals)
urlpatterns = router.urls
