from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from quizzes.attempts.blueprints import queries, serializers, services
from quizzes.attempts.blueprints.shortfalls import Outlook
from quizzes.attempts.blueprints.terms import Terms
from quizzes.attempts.models import SETTERS, Assignment, Quiz


class Quizzes(Scoped[Quiz], viewsets.ReadOnlyModelViewSet[Quiz]):
    access = SIGNED_IN
    queryset = Quiz.objects.prefetch_related("parts__rule")
    serializer_class = serializers.QuizSerializer
    filterset_fields = ["mode", "cadre"]

    @extend_schema(request=serializers.NewQuiz, responses={201: serializers.QuizSerializer})
    def create(self, request: Request) -> Response:
        terms = Terms(**serializers.NewQuiz.read(request))
        return self.show(services.create(actor=self.caller, terms=terms), 201)

    @extend_schema(request=serializers.QuizChanges)
    def partial_update(self, request: Request, **_: Any) -> Response:
        changes = serializers.QuizChanges.read(request)
        return self.show(services.edit(actor=self.caller, quiz=self.get_object(), **changes))

    @extend_schema(request=serializers.QuizChanges, responses={201: serializers.QuizSerializer})
    @action(detail=True, methods=["post"], access=SETTERS)
    def copy(self, request: Request, **_: Any) -> Response:
        changes = serializers.QuizChanges.read(request)
        return self.show(services.copy(actor=self.caller, quiz=self.get_object(), **changes), 201)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], access=SETTERS)
    def withdraw(self, request: Request, **_: Any) -> Response:
        return self.show(services.withdraw(actor=self.caller, quiz=self.get_object()))

    @extend_schema(responses=serializers.ShortfallSerializer(many=True), filters=False)
    @action(detail=True, access=SETTERS)
    def shortfalls(self, request: Request, **_: Any) -> Response:
        return self.show_page(Outlook().of(self.get_object()), serializers.ShortfallSerializer)

    @extend_schema(responses=serializers.ExposureSerializer, filters=False)
    @action(detail=True, access=SETTERS)
    def pool(self, request: Request, **_: Any) -> Response:
        return Response(serializers.ExposureSerializer(Outlook().exposure(self.get_object())).data)

    @extend_schema(request=serializers.NewAssignments, responses=serializers.StaffToldSerializer)
    @action(detail=True, methods=["post"], access=SETTERS)
    def assign(self, request: Request, **_: Any) -> Response:
        chosen = serializers.NewAssignments.read(request)
        return Response({"told": services.assign(actor=self.caller, quiz=self.get_object(), **chosen)})

    @extend_schema(responses=serializers.AssigneeSerializer(many=True), filters=False)
    @action(detail=True, access=SETTERS)
    def assignees(self, request: Request, **_: Any) -> Response:
        return self.show_page(
            queries.candidates(self.caller, self.get_object()), serializers.AssigneeSerializer
        )


class Assignments(Scoped[Assignment], viewsets.ReadOnlyModelViewSet[Assignment]):
    access = SETTERS
    queryset = Assignment.objects.select_related("person")
    serializer_class = serializers.AssignmentSerializer
    filterset_fields = ["quiz"]

    def destroy(self, request: Request, **_: Any) -> Response:
        services.take_back(actor=self.caller, assignment=self.get_object())
        return Response(status=204)


router = SimpleRouter()
router.register("quizzes", Quizzes)
router.register("quiz-assignments", Assignments)
urlpatterns = router.urls
