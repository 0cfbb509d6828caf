from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from quizzes.attempts.models import Attempt
from quizzes.attempts.results.report import Report
from quizzes.attempts.results.serializers import ReportSerializer, ReviewedAnswerSerializer


class Results(Scoped[Attempt]):
    access = SIGNED_IN
    queryset = Attempt.objects.for_listing()

    @action(detail=True, serializer_class=ReportSerializer)
    def result(self, request: Request, **_: Any) -> Response:
        """The score, by rule too, and every earlier score."""
        return Response(ReportSerializer(Report(self.get_object(), self.caller)).data)

    @extend_schema(responses=ReviewedAnswerSerializer(many=True), filters=False)
    @action(detail=True)
    def review(self, request: Request, **_: Any) -> Response:
        """Each question with its right answer, once the caller may see them."""
        report = Report(self.get_object(), self.caller)
        if report.withheld:
            raise report.withheld
        return self.show_page(report.rows, ReviewedAnswerSerializer)


router = SimpleRouter()
router.register("attempts", Results)
urlpatterns = router.urls
