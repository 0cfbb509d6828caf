from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.refreshers.kinds import serializers, services
from competency.refreshers.models import CourseKind
from core.api.filters import FilterSet
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class CourseKindFilters(FilterSet):
    class Meta:
        model = CourseKind
        fields = ["purpose", "cadre", "retired"]


class CourseKinds(Scoped[CourseKind], viewsets.ReadOnlyModelViewSet[CourseKind]):
    """Kinds of course. Terms that were replaced are kept, as retired."""

    access = SIGNED_IN
    queryset = CourseKind.objects.prefetch_related("papers")
    serializer_class = serializers.CourseKindSerializer
    filterset_class = CourseKindFilters

    @extend_schema(request=serializers.NewCourseKind)
    def create(self, request: Request) -> Response:
        given = serializers.NewCourseKind.read(request)
        institute = given.pop("institute")
        terms = serializers.terms_in(given)
        return self.show(services.add_kind(actor=self.caller, institute=institute, terms=terms), 201)

    @extend_schema(request=serializers.CourseKindTerms)
    def update(self, request: Request, **_: Any) -> Response:
        """Gives a new id, unless nothing differs. Courses that have not begun take the new terms."""
        kind, terms = self.get_object(), serializers.terms_in(serializers.CourseKindTerms.read(request))
        return self.show(services.change_kind(actor=self.caller, kind=kind, terms=terms))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def retire(self, request: Request, **_: Any) -> Response:
        """No new course can be of it. Harmless to repeat."""
        return self.show(services.set_retired(actor=self.caller, kind=self.get_object(), retired=True))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def offer(self, request: Request, **_: Any) -> Response:
        """Puts a retired kind in use again. Harmless to repeat."""
        return self.show(services.set_retired(actor=self.caller, kind=self.get_object(), retired=False))

    @extend_schema(request=serializers.StartingKinds, responses=serializers.CourseKindSerializer(many=True))
    @action(detail=False, methods=["post"], filterset_class=None)
    def starting(self, request: Request) -> Response:
        """Adds those of the product's starting terms that the institute never had."""
        added = services.add_starting_kinds(actor=self.caller, **serializers.StartingKinds.read(request))
        return self.show_page(added, self.serializer_class)


router = SimpleRouter()
router.register("course-kinds", CourseKinds)
urlpatterns = router.urls
