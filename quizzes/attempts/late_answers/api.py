from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from quizzes.attempts.late_answers import services
from quizzes.attempts.late_answers.serializers import LateAnswersSerializer, NewLateDecision
from quizzes.attempts.models.supervision import undecided_answers
from quizzes.attempts.sittings.api import Supervised
from quizzes.attempts.sittings.serializers import ProgressSerializer


class LateAnswers(Supervised):
    @action(detail=True, url_path="late-answers", serializer_class=LateAnswersSerializer)
    def late_answers(self, request: Request, **_: Any) -> Response:
        attempt = self.get_object()
        answers = list(undecided_answers().filter(attempt=attempt))
        rows = [{**vars(each), "question": attempt.paper[each.position - 1]} for each in answers]
        waiting = {
            "deadline": attempt.deadline,
            "seen": services.fingerprint(answers),
            "answers": rows,
        }
        return Response(self.get_serializer(waiting).data)

    @extend_schema(request=NewLateDecision, responses=ProgressSerializer)
    @late_answers.mapping.post
    def decide(self, request: Request, **_: Any) -> Response:
        services.decide(actor=self.caller, attempt=self.get_object(), **NewLateDecision.read(request))
        return Response(ProgressSerializer(self.get_object()).data)


router = SimpleRouter()
router.register("supervised-attempts", LateAnswers, basename="supervised-attempt")
urlpatterns = router.urls
