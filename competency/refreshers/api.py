from typing import Any

from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.refreshers import serializers, services
from competency.refreshers.models import Booking, Course
from competency.refreshers.rules import USUAL_MOVE
from competency.refreshers.services import courses
from competency.refreshers.services.results import Entry, correct_result, sign_results
from core.api.far_dates import check_near
from core.api.filters import FilterSet, OfPerson
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class CourseFilters(FilterSet):
    since = filters.DateFilter("first_day", "gte", label="Begins on or after")
    until = filters.DateFilter("first_day", "lte", label="Begins on or before")

    class Meta:
        model = Course
        fields = ["cadre", "cancelled"]


class Courses(Scoped[Course], viewsets.ReadOnlyModelViewSet[Course]):
    """Refresher courses."""

    access = SIGNED_IN
    queryset = Course.objects.with_counts().select_related("signature")
    serializer_class = serializers.CourseSerializer
    filterset_class = CourseFilters

    def _afresh(self, course: Course, status: int = 200) -> Response:
        return self.show(self.get_queryset().get(pk=course.pk), status)

    @extend_schema(request=serializers.NewCourse)
    def create(self, request: Request) -> Response:
        return self._afresh(courses.add_course(actor=self.caller, **serializers.NewCourse.read(request)), 201)

    @extend_schema(request=serializers.CourseChange)
    def partial_update(self, request: Request, **_: Any) -> Response:
        course = self.get_object()
        terms = check_near(USUAL_MOVE, serializers.CourseChange.read(request), course.snapshot())
        return self._afresh(courses.change_course(actor=self.caller, course=course, **terms))

    @extend_schema(request=serializers.CourseCancellation)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, **_: Any) -> Response:
        """Ends every booking on it."""
        given = serializers.CourseCancellation.read(request)
        return self._afresh(courses.cancel_course(actor=self.caller, course=self.get_object(), **given))

    @extend_schema(request=serializers.CourseExam)
    @action(detail=True, methods=["post"])
    def exam(self, request: Request, **_: Any) -> Response:
        """Assigns an exam to everyone who holds a seat now."""
        given = serializers.CourseExam.read(request)
        return self._afresh(courses.assign_exam(actor=self.caller, course=self.get_object(), **given))

    @extend_schema(request=serializers.CourseResultSheet)
    @action(detail=True, methods=["post"])
    def results(self, request: Request, **_: Any) -> Response:
        """Signs the result of everyone who holds a seat, and issues the certificates of those who passed."""
        course, sheet = self.get_object(), serializers.CourseResultSheet.read_signed(request)
        sign_results(
            signer=sheet["signer"], course=course, entries=[Entry(**row) for row in sheet["results"]]
        )
        return self._afresh(course)


class BookingFilter(OfPerson):
    class Meta:
        model = Booking
        fields = ["course", "state"]


class Bookings(Scoped[Booking], viewsets.ReadOnlyModelViewSet[Booking]):
    """Nominations for refresher courses, oldest first, which is the order of a waiting list."""

    access = SIGNED_IN
    queryset = Booking.objects.select_related("course", "person__standing", "result").prefetch_related(
        "corrections__signature"
    )
    serializer_class = serializers.BookingSerializer
    filterset_class = BookingFilter

    @extend_schema(request=serializers.Nomination)
    def create(self, request: Request) -> Response:
        """Books a seat, or joins the waiting list of a full course."""
        asked = serializers.Nomination.read(request)
        [booking] = services.nominate_all(actor=self.caller, pairs=[(asked["course"], asked["person"])])
        return self.show(booking, 201)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, **_: Any) -> Response:
        return self.show(services.withdraw(actor=self.caller, booking=self.get_object()))

    @extend_schema(request=serializers.CourseResultCorrection)
    @action(detail=True, methods=["post"])
    def correct(self, request: Request, **_: Any) -> Response:
        """Signs the true result in place of a failure, an absence or a voided pass. A pass is certified."""
        booking, given = self.get_object(), serializers.CourseResultCorrection.read_signed(request)
        signer, reason = given.pop("signer"), given.pop("reason")
        correct_result(signer=signer, booking=booking, entry=Entry(booking.person, **given), reason=reason)
        return self.show(self.get_object())


router = SimpleRouter()
router.register("courses", Courses)
router.register("bookings", Bookings)
urlpatterns = router.urls
