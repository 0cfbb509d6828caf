from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter
from rest_framework.views import APIView

from core.staff.access import SIGNED_IN, caller
from core.staff.api.base import Scoped
from quizzes.practice import serializers, services
from quizzes.practice.feedback import feedback_on
from quizzes.practice.models import Turn
from quizzes.practice.progress import mastery_by_rule


class Rounds(APIView):
    access = SIGNED_IN

    @extend_schema(request=serializers.NewPracticeRound, responses=serializers.PracticeRoundSerializer)
    def post(self, request: Request) -> Response:
        """The caller's round for today, dealt if there is none yet."""
        round_ = services.open_round(actor=caller(request), **serializers.NewPracticeRound.read(request))
        return Response(serializers.PracticeRoundSerializer(round_).data)


class Turns(Scoped[Turn]):
    access = SIGNED_IN
    queryset = Turn.objects.for_showing()
    serializer_class = serializers.PracticeFeedbackSerializer

    @extend_schema(request=serializers.NewPracticeAnswer)
    @action(detail=True, methods=["post"])
    def answer(self, request: Request, **_: Any) -> Response:
        """The first answer stands. A null response means "I do not know"."""
        given = serializers.NewPracticeAnswer.read(request)
        return self._feedback_on(services.answer(actor=self.caller, turn=self.get_object(), **given))

    @action(detail=True)
    def feedback(self, request: Request, **_: Any) -> Response:
        return self._feedback_on(self.get_object())

    def _feedback_on(self, turn: Turn) -> Response:
        return Response(serializers.PracticeFeedbackSerializer(feedback_on(self.caller, turn)).data)


class OwnMastery(APIView):
    access = SIGNED_IN

    @extend_schema(responses=serializers.OwnMasterySerializer)
    def get(self, request: Request) -> Response:
        """The caller's mastery of each rule."""
        overall, rules = mastery_by_rule(caller(request))
        return Response(serializers.OwnMasterySerializer({"overall": overall, "rules": rules}).data)


router = SimpleRouter()
router.register("practice/turns", Turns, basename="practice-turn")
urlpatterns = [
    path("practice/rounds/", Rounds.as_view(), name="practice-rounds"),
    path("practice/mastery/", OwnMastery.as_view(), name="practice-mastery"),
    *router.urls,
]
