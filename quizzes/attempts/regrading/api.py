from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from core.staff.api.base import Scoped
from quizzes.attempts.models import Regrade
from quizzes.attempts.regrading import services
from quizzes.attempts.regrading.preview import preview
from quizzes.attempts.regrading.serializers import (
    NewCorrection,
    NewRegrade,
    RegradePreviewSerializer,
    RegradeSerializer,
    UnmatchedAnswers,
)
from quizzes.attempts.regrading.unmatched import unmatched_in, versions_with_unmatched
from quizzes.bank.models import APPROVERS
from quizzes.keys import KeysOpen


class Regrades(Scoped[Regrade], viewsets.ReadOnlyModelViewSet[Regrade]):
    access = APPROVERS
    permission_classes = [KeysOpen]
    queryset = Regrade.objects.select_related("by")
    serializer_class = RegradeSerializer

    @extend_schema(request=NewCorrection)
    @action(detail=False, methods=["post"], serializer_class=RegradePreviewSerializer)
    def preview(self, request: Request) -> Response:
        """Whose score and whose pass would change. Nothing is saved."""
        return Response(self.get_serializer(preview(actor=self.caller, **NewCorrection.read(request))).data)

    @extend_schema(responses=UnmatchedAnswers(many=True))
    @action(detail=False, url_path="short-answers", filter_backends=[])
    def short_answers(self, request: Request) -> Response:
        """Those given in exams that got no mark. To accept one, regrade with it among `accepted`."""
        given = unmatched_in(list(self.paginate_queryset(versions_with_unmatched()) or ()))  # type: ignore[arg-type]
        rows = [{"version": version, "given": each} for version, each in given.items()]
        return self.get_paginated_response(UnmatchedAnswers(rows, many=True).data)

    @extend_schema(request=NewRegrade)
    def create(self, request: Request) -> Response:
        """Does exactly what was previewed, or else nothing."""
        return self.show(services.regrade(actor=self.caller, **NewRegrade.read(request)), 201)


router = SimpleRouter()
router.register("regrades", Regrades)
urlpatterns = router.urls
