from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from core.staff.api.base import Scoped
from quizzes.attempts.models import EXAMINERS, Attempt, Sitting
from quizzes.attempts.sittings import services
from quizzes.attempts.sittings.queries import with_progress
from quizzes.attempts.sittings.serializers import (
    NewSitting,
    NewTime,
    ProgressFilters,
    ProgressSerializer,
    SittingSerializer,
)


class Sittings(Scoped[Sitting], viewsets.ReadOnlyModelViewSet[Sitting]):
    access = EXAMINERS
    queryset = Sitting.objects.all()
    serializer_class = SittingSerializer

    @extend_schema(request=NewSitting)
    def create(self, request: Request) -> Response:
        return self.show(services.open_sitting(actor=self.caller, **NewSitting.read(request)), 201)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def close(self, request: Request, **_: Any) -> Response:
        return self.show(services.close_sitting(actor=self.caller, sitting=self.get_object()))


class Supervised(Scoped[Attempt]):
    """The attempts that the caller supervises, with their progress."""

    access = EXAMINERS
    queryset = Attempt.objects.all()
    serializer_class = ProgressSerializer
    filterset_class = ProgressFilters

    def get_queryset(self) -> Any:
        rows: Any = super().get_queryset()
        if hasattr(self, "swagger_fake_view"):
            return rows
        return with_progress(rows.in_charge_of(self.caller))


class Candidates(Supervised, viewsets.ReadOnlyModelViewSet[Attempt]):
    @extend_schema(request=NewTime)
    @action(detail=True, methods=["post"], url_path="add-time")
    def add_time(self, request: Request, **_: Any) -> Response:
        services.add_time(actor=self.caller, attempt=self.get_object(), **NewTime.read(request))
        return self.show(self.get_object())


router = SimpleRouter()
router.register("sittings", Sittings)
router.register("supervised-attempts", Candidates, basename="supervised-attempt")
urlpatterns = router.urls
