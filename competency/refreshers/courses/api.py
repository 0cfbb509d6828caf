from typing import Any

from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from competency.refreshers.courses import serializers, services
from competency.refreshers.models import Course
from competency.refreshers.rules import USUAL_MOVE
from core.api.far_dates import check_near
from core.api.filters import FilterSet
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class CourseFilters(FilterSet):
    since = filters.DateFilter("first_day", "gte", label="Begins on or after")
    until = filters.DateFilter("first_day", "lte", label="Begins on or before")

    class Meta:
        model = Course
        fields = ["cadre", "cancelled", "kind", "calendar"]


class Courses(Scoped[Course], viewsets.ReadOnlyModelViewSet[Course]):
    """Courses of every kind."""

    access = SIGNED_IN
    queryset = Course.objects.with_counts().select_related("signature", "kind")
    serializer_class = serializers.CourseSerializer
    filterset_class = CourseFilters

    def _afresh(self, course: Course, status: int = 200) -> Response:
        return self.show(self.get_queryset().get(pk=course.pk), status)

    @extend_schema(request=serializers.NewCourse)
    def create(self, request: Request) -> Response:
        return self._afresh(
            services.add_course(actor=self.caller, **serializers.NewCourse.read(request)), 201
        )

    @extend_schema(request=serializers.CourseChange)
    def partial_update(self, request: Request, **_: Any) -> Response:
        course = self.get_object()
        terms = check_near(USUAL_MOVE, serializers.CourseChange.read(request), course.snapshot())
        return self._afresh(services.change_course(actor=self.caller, course=course, **terms))

    @extend_schema(request=serializers.CourseCancellation)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, **_: Any) -> Response:
        """Ends every booking on it."""
        given = serializers.CourseCancellation.read(request)
        return self._afresh(services.cancel_course(actor=self.caller, course=self.get_object(), **given))

    @extend_schema(request=serializers.CourseExam)
    @action(detail=True, methods=["post"])
    def exam(self, request: Request, **_: Any) -> Response:
        """Assigns an exam to everyone who holds a seat now."""
        given = serializers.CourseExam.read(request)
        return self._afresh(services.assign_exam(actor=self.caller, course=self.get_object(), **given))
