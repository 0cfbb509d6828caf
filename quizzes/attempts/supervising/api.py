"""The examiner's routes: watching a sitting, added time, late answers and printed papers."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from core.staff.api.base import Scoped
from quizzes.attempts.models import EXAMINERS, Attempt, PrintedPaper
from quizzes.attempts.models.supervision import undecided_answers
from quizzes.attempts.permissions import check_not_a_candidate
from quizzes.attempts.serializers import AttemptSerializer
from quizzes.attempts.services import added_time, late, printed, sittings
from quizzes.attempts.supervising import serializers
from quizzes.bank.marking import right_response


class Candidates(Scoped[Attempt], viewsets.ReadOnlyModelViewSet[Attempt]):
    """The attempts that the caller supervises, with their progress."""

    access = EXAMINERS
    queryset = Attempt.objects.all()
    serializer_class = serializers.ProgressSerializer
    filterset_class = serializers.ProgressFilters

    def get_queryset(self) -> Any:
        rows: Any = super().get_queryset()
        if hasattr(self, "swagger_fake_view"):
            return rows
        return sittings.with_progress(rows.in_charge_of(self.caller))

    @extend_schema(request=serializers.NewTime)
    @action(detail=True, methods=["post"], url_path="add-time")
    def add_time(self, request: Request, **_: Any) -> Response:
        added_time.add_time(actor=self.caller, attempt=self.get_object(), **serializers.NewTime.read(request))
        return self.show(self.get_object())

    @action(detail=True, url_path="late-answers", serializer_class=serializers.LateAnswersSerializer)
    def late_answers(self, request: Request, **_: Any) -> Response:
        attempt = self.get_object()
        answers = list(undecided_answers().filter(attempt=attempt))
        rows = [{**vars(each), "question": attempt.paper[each.position - 1]} for each in answers]
        waiting = {"deadline": attempt.deadline, "seen": late.fingerprint(answers), "answers": rows}
        return Response(self.get_serializer(waiting).data)

    @extend_schema(request=serializers.NewLateDecision, responses=serializers.ProgressSerializer)
    @late_answers.mapping.post
    def decide(self, request: Request, **_: Any) -> Response:
        late.decide(actor=self.caller, attempt=self.get_object(), **serializers.NewLateDecision.read(request))
        return Response(serializers.ProgressSerializer(self.get_object()).data)


class PrintedPapers(Scoped[PrintedPaper], viewsets.ReadOnlyModelViewSet[PrintedPaper]):
    access = EXAMINERS
    queryset = PrintedPaper.objects.select_related("person", "sitting")
    serializer_class = serializers.PrintedPaperSerializer
    filterset_fields = ["sitting"]

    @extend_schema(request=serializers.NewPapers, responses={201: serializers.PrintedSittingSerializer})
    def create(self, request: Request) -> Response:
        sitting = printed.print_papers(actor=self.caller, **serializers.NewPapers.read(request))
        made = {"sitting": sitting.pk, "papers": self.get_queryset().filter(sitting=sitting)}
        return Response(serializers.PrintedSittingSerializer(made).data, 201)

    @extend_schema(responses=serializers.KeyLineSerializer(many=True), filters=False)
    @action(detail=True)
    def key(self, request: Request, **_: Any) -> Response:
        answers = printed.answers_of(self.get_object())
        check_not_a_candidate(self.caller)
        rows = [{**vars(each), "response": right_response(each.key)} for each in answers]
        return self.show_page(rows, serializers.KeyLineSerializer)

    @extend_schema(request=serializers.NewEntry, responses={201: AttemptSerializer})
    @action(detail=True, methods=["post"])
    def answers(self, request: Request, **_: Any) -> Response:
        paper, entry = self.get_object(), serializers.NewEntry.read(request)
        attempt = printed.enter_answers(
            actor=self.caller, paper=paper, sat_on=entry["sat_on"], responses=entry["answers"]
        )
        return Response(AttemptSerializer(attempt).data, 201)

    @extend_schema(request=serializers.WithReason)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, **_: Any) -> Response:
        paper = self.get_object()
        return self.show(
            printed.cancel(actor=self.caller, paper=paper, **serializers.WithReason.read(request))
        )


router = SimpleRouter()
router.register("supervised-attempts", Candidates, basename="supervised-attempt")
router.register("printed-papers", PrintedPapers)
urlpatterns = router.urls
