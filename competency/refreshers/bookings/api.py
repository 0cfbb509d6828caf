from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from competency.refreshers.bookings import permissions, serializers, services
from competency.refreshers.models import Booking
from core.api.filters import OfPerson
from core.audit import ledger
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class BookingFilter(OfPerson):
    class Meta:
        model = Booking
        fields = ["course", "state"]


class Bookings(Scoped[Booking], viewsets.ReadOnlyModelViewSet[Booking]):
    """Nominations for courses, oldest first, which is the order of a waiting list."""

    access = SIGNED_IN
    queryset = Booking.objects.select_related("course__kind", "person__standing", "result").prefetch_related(
        "corrections__signature"
    )
    serializer_class = serializers.BookingSerializer
    filterset_class = BookingFilter

    @extend_schema(request=serializers.Nomination)
    def create(self, request: Request) -> Response:
        """Books a seat, or joins the waiting list of a full course."""
        asked = serializers.Nomination.read(request)
        course, person = asked["course"], asked["person"]
        with ledger.writing():
            if not asked["over_leave"]:
                permissions.check_not_away(self.caller, course, person)
            [booking] = services.nominate_all(actor=self.caller, pairs=[(course, person)])
        return self.show(booking, 201)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, **_: Any) -> Response:
        return self.show(services.withdraw(actor=self.caller, booking=self.get_object()))
