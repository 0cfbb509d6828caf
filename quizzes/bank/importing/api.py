from django.http import HttpResponse
from django.urls import re_path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.views import APIView

from core.api import valid
from core.api.schema import parameters_of
from core.staff.access import caller
from quizzes.bank.filters import QuestionFilters
from quizzes.bank.importing.exporting import ENDINGS, download, entries_of
from quizzes.bank.models import APPROVERS, QuestionVersion
from quizzes.keys import KeysOpen


class QuestionExport(APIView):
    access = APPROVERS
    permission_classes = [KeysOpen]

    @extend_schema(
        parameters=[
            OpenApiParameter("ending", location="path", enum=ENDINGS),
            *parameters_of(QuestionFilters),
        ],
        responses={(200, "*/*"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, ending: str) -> HttpResponse:
        """The questions that fit the filters, with their answers, as a file."""
        filters = valid(QuestionFilters(request.query_params))
        return download(
            entries_of(filters.narrow(QuestionVersion.objects.visible_to(caller(request)))), ending
        )


urlpatterns = [re_path(rf"^question-exports/(?P<ending>{'|'.join(ENDINGS)})/$", QuestionExport.as_view())]
