from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from core.api.filters import OfPerson
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from quizzes.attempts.answers.serializers import NewAnswer, SavedSerializer
from quizzes.attempts.answers.services import save_answer
from quizzes.attempts.exams import serializers, services
from quizzes.attempts.models import Attempt
from quizzes.attempts.papers.permissions import check_candidate
from quizzes.attempts.results.serializers import AttemptSerializer


class AttemptFilters(OfPerson):
    class Meta:
        model = Attempt
        fields = ["quiz", "sitting"]


class Attempts(Scoped[Attempt], viewsets.ReadOnlyModelViewSet[Attempt]):
    access = SIGNED_IN
    queryset = Attempt.objects.for_listing()
    serializer_class = AttemptSerializer
    filterset_class = AttemptFilters

    @extend_schema(request=serializers.NewAttempt, responses={201: serializers.PaperSerializer})
    def create(self, request: Request) -> Response:
        """Starts a paper, or gives the one that the caller already has open."""
        attempt = services.start(actor=self.caller, **serializers.NewAttempt.read(request))
        return Response(serializers.PaperSerializer(attempt).data, 201)

    @action(detail=True, serializer_class=serializers.PaperSerializer)
    def paper(self, request: Request, **_: Any) -> Response:
        attempt = self.get_object()
        check_candidate(self.caller, attempt)
        return self.show(attempt)

    @extend_schema(request=NewAnswer, responses=SavedSerializer)
    @action(detail=True, methods=["post"])
    def answers(self, request: Request, pk: str) -> Response:
        # The busiest route of all, so it reads the caller's own row and nothing more.
        attempt = get_object_or_404(Attempt.objects.filter(person=self.caller), pk=pk)
        answer = NewAnswer.read(request)
        return Response({"outcome": save_answer(actor=self.caller, attempt=attempt, **answer)})

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def finish(self, request: Request, **_: Any) -> Response:
        return self.show(services.finish(actor=self.caller, attempt=self.get_object()))


router = SimpleRouter()
router.register("attempts", Attempts)
urlpatterns = router.urls
