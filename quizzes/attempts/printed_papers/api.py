from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from core.staff.api.base import Scoped
from quizzes.attempts.models import EXAMINERS, PrintedPaper
from quizzes.attempts.papers.permissions import check_not_a_candidate
from quizzes.attempts.printed_papers import serializers, services
from quizzes.attempts.results.serializers import AttemptSerializer
from quizzes.attempts.sittings.serializers import WithReason
from quizzes.bank.marking import right_response


class PrintedPapers(Scoped[PrintedPaper], viewsets.ReadOnlyModelViewSet[PrintedPaper]):
    access = EXAMINERS
    queryset = PrintedPaper.objects.select_related("person", "sitting")
    serializer_class = serializers.PrintedPaperSerializer
    filterset_fields = ["sitting"]

    @extend_schema(request=serializers.NewPapers, responses={201: serializers.PrintedSittingSerializer})
    def create(self, request: Request) -> Response:
        sitting = services.print_papers(actor=self.caller, **serializers.NewPapers.read(request))
        made = {"sitting": sitting.pk, "papers": self.get_queryset().filter(sitting=sitting)}
        return Response(serializers.PrintedSittingSerializer(made).data, 201)

    @extend_schema(responses=serializers.KeyLineSerializer(many=True), filters=False)
    @action(detail=True)
    def key(self, request: Request, **_: Any) -> Response:
        answers = services.answers_of(self.get_object())
        check_not_a_candidate(self.caller)
        rows = [{**vars(each), "response": right_response(each.key)} for each in answers]
        return self.show_page(rows, serializers.KeyLineSerializer)

    @extend_schema(request=serializers.NewEntry, responses={201: AttemptSerializer})
    @action(detail=True, methods=["post"])
    def answers(self, request: Request, **_: Any) -> Response:
        paper, entry = self.get_object(), serializers.NewEntry.read(request)
        attempt = services.enter_answers(
            actor=self.caller, paper=paper, sat_on=entry["sat_on"], responses=entry["answers"]
        )
        return Response(AttemptSerializer(attempt).data, 201)

    @extend_schema(request=WithReason)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, **_: Any) -> Response:
        paper = self.get_object()
        return self.show(services.cancel(actor=self.caller, paper=paper, **WithReason.read(request)))


router = SimpleRouter()
router.register("printed-papers", PrintedPapers)
urlpatterns = router.urls
