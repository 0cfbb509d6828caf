from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.refreshers.calendar import serializers, services
from competency.refreshers.courses.serializers import CourseCancellation
from competency.refreshers.models import Calendar
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class Calendars(Scoped[Calendar], viewsets.ReadOnlyModelViewSet[Calendar]):
    """Courses that were listed in one go, newest first."""

    access = SIGNED_IN
    queryset = Calendar.objects.prefetch_related("courses")
    serializer_class = serializers.CalendarSerializer

    def _asked(self, request: Request) -> dict[str, Any]:
        given = serializers.NewCalendar.read(request)
        return given | {"actor": self.caller, "series": [services.Series(**each) for each in given["series"]]}

    @extend_schema(
        request=serializers.NewCalendar, responses={201: serializers.CalendarSerializer, 204: None}
    )
    def create(self, request: Request) -> Response:
        """Adds the courses that are not listed yet. With none to add, it answers 204."""
        calendar = services.make(**self._asked(request))
        return self.show(calendar, 201) if calendar else Response(status=204)

    @extend_schema(request=serializers.NewCalendar, responses=serializers.CalendarPreview)
    @action(detail=False, methods=["post"])
    def preview(self, request: Request) -> Response:
        """Saves nothing."""
        return Response(serializers.CalendarPreview({"courses": services.draft(**self._asked(request))}).data)

    @extend_schema(request=CourseCancellation)
    @action(detail=True, methods=["post"], url_path="take-back")
    def take_back(self, request: Request, **_: Any) -> Response:
        """Cancels its courses that have not begun and have no nominee. Harmless to repeat."""
        calendar = self.get_object()
        services.take_back(actor=self.caller, calendar=calendar, **CourseCancellation.read(request))
        return self.show(calendar)


router = SimpleRouter()
router.register("course-calendars", Calendars, "course-calendar")
urlpatterns = router.urls
