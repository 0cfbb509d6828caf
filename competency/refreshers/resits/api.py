from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.refreshers.models import Resit, SecondFailure
from competency.refreshers.resits import serializers, services
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class Resits(Scoped[Resit], viewsets.ReadOnlyModelViewSet[Resit]):
    """Resits of one paper."""

    access = SIGNED_IN
    queryset = Resit.objects.select_related("result__signature")
    serializer_class = serializers.ResitSerializer

    @extend_schema(request=serializers.NewResit)
    def create(self, request: Request) -> Response:
        """Books the one paper that was not passed, or moves its day."""
        return self.show(services.book(actor=self.caller, **serializers.NewResit.read(request)), 201)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, **_: Any) -> Response:
        return self.show(services.cancel(actor=self.caller, resit=self.get_object()))

    @extend_schema(request=serializers.ResitMarks)
    @action(detail=True, methods=["post"])
    def sign(self, request: Request, **_: Any) -> Response:
        """Signs its marks, and the result that follows."""
        services.sign_result(resit=self.get_object(), **serializers.ResitMarks.read_signed(request))
        return self.show(self.get_object())


class SecondFailures(Scoped[SecondFailure], viewsets.ReadOnlyModelViewSet[SecondFailure]):
    """Those put before the safety officer, of which neither failure has been corrected."""

    access = SIGNED_IN
    queryset = SecondFailure.objects.standing()
    serializer_class = serializers.SecondFailureSerializer

    @extend_schema(request=serializers.SecondFailureDecision)
    @action(detail=True, methods=["post"])
    def decide(self, request: Request, **_: Any) -> Response:
        failure, given = self.get_object(), serializers.SecondFailureDecision.read(request)
        return self.show(services.decide(actor=self.caller, failure=failure, **given))


router = SimpleRouter()
router.register("resits", Resits)
router.register("second-failures", SecondFailures)
urlpatterns = router.urls
