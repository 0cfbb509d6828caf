from collections import defaultdict
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.refreshers.marks import permissions, serializers, services, sheet
from competency.refreshers.models import Booking, Course
from core.errors import Refusal
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class Sheet(Scoped[Course]):
    access = SIGNED_IN
    queryset = Course.objects.select_related("kind")
    serializer_class = serializers.SheetRowSerializer
    filter_backends = ()

    def _rows(self, course: Course) -> Response:
        attendance: dict[int, dict[str, str]] = defaultdict(dict)
        for each in sheet.attendance_on(course).exclude(value="").order_by("day"):
            attendance[each.booking_id][str(each.day)] = each.value
        rows: Any = sheet.rows_of(course, Booking.objects.visible_to(self.caller))
        page = self.serializer_class(
            self.paginate_queryset(rows), many=True, context={"attendance": attendance}
        )
        return self.get_paginated_response(page.data)

    @extend_schema(responses=serializers.SheetRowSerializer(many=True))
    @action(detail=True)
    def marks(self, request: Request, **_options: Any) -> Response:
        """Each trainee's attendance, marks and result: as they stand, or once signed, as signed."""
        return self._rows(self.get_object())

    @extend_schema(request=serializers.GridCells, responses=serializers.SheetRowSerializer(many=True))
    @marks.mapping.post
    def enter(self, request: Request, **_options: Any) -> Response:
        """Writes cells of the grid, all or none."""
        course, changes = self.get_object(), []
        permissions.check_mark(self.caller, course)
        seats = {each.person_id: each for each in course.bookings.upcoming().select_related("person")}
        for cell in serializers.GridCells.read(request)["cells"]:
            if not (booking := seats.get(cell["person"].pk)):
                raise Refusal("not_on_course", _("%(person)s holds no seat on this course.") % cell)
            changes.append(
                services.Change(booking, cell.get("day") or cell["paper"], cell["value"], cell.get("was"))
            )
        services.enter_all(actor=self.caller, course=course, changes=changes)
        return self._rows(course)


router = SimpleRouter()
router.register("courses", Sheet, "course-sheet")
urlpatterns = router.urls
